"""A line about an outing. A deadline is anyone's, a place is a vote, the rest the organiser's."""

from dataclasses import replace

from bot.chat.flow import PASS
from bot.chat.keys import key_of, on_offer
from bot.chat.screen import Button, Screen, lines
from bot.chat.turn import Turn
from bot.flows.day.actions import TakeMeBack
from bot.flows.group.deadlines import with_deadline
from bot.flows.group.deciding import after_change
from bot.flows.group.state import SHARED_IDS, OutingState
from bot.flows.group.voting import ballot_page
from bot.flows.group.wiring import as_organiser, may_organise, present, tapped_state, work
from bot.flows.towns.offering import offer
from bot.flows.typed.actions import Dismiss, Meant, Unsay
from bot.flows.typed.replies import assumed, chosen, reply, understood, undo_button
from bot.flows.typed.subject import Subject, numbered_stops
from bot.flows.typed.understanding import understand
from bot.language import _, language, tell
from bot.reading.result import Ask, Context, Reading
from bot.wording.day import title
from cities.base import InputError, text
from cities.index import starts_of
from cities.model import City
from solver.clock import wall_minutes
from solver.day.changes import DEADLINE_FIELDS
from solver.wishes import Wishes, apply, leaves_time
from storage.lines import Held, hold, load_held

NEW_HOURS = {"date", "now", "leave"}
_VOTES = {"must", "skip", "maybe", "skip_kinds", "no_interests", "pins"}
_TALK = ("thanks", "hello", "yes", "no", "as_it_is", "do")
_WAY_BACK = Ask(topic="do", detail="home")


def subject_of(state: OutingState, *, is_talk: bool = False) -> Subject:
    """Talk answers no question and names no other city. Its numbers are those on the card."""
    option = state.record.option
    trip = state.day.trip if state.day and (option or state.is_lived) else state.trip
    context = Context(state.city, trip, state.now, language(), numbered_stops(trip, option))
    if not is_talk:
        context = replace(context, screen=state.view, cities=state.cities)
    elif state.view == "voting":
        # The start holds the number of a place that is gone, and takes no vote.
        listed, count = state.by_number, len(state.outing.numbered)
        stops = tuple(listed.get(n, trip.origin) for n in range(1, count + 1))
        context = replace(context, stops=stops, screen="ballot")
    return Subject(context, option, state.stamp)


async def follow_line(turn: Turn, state: OutingState, line: str, draw: bool = True) -> None:
    """A command's or an answer's. Without `draw`, the card moves only if the line changes it."""
    reading, subject = await understand(turn, line, subject_of(state))
    if reading.town:
        await offer(turn, reading.town, line)
        return
    if reading.wishes or (reading.city and not reading.unsure and not reading.asks):
        await present(turn, await _taken(turn, state, subject.city, reading))
    elif draw:
        await present(turn, state.at_the_bottom())
    elif tap := await turn.button_called(state.card_name, line):
        await turn.act(*tap)
        return
    await reply(turn, line, reading, subject)


async def take_talk(turn: Turn, state: OutingState, line: str) -> bool:
    """Anyone's reply. False leaves it to be taken as a place's name, or as the group's own talk."""
    reading, subject = await understand(turn, line, subject_of(state, is_talk=True))
    wishes = reading.wishes
    asks = [ask for ask in reading.asks if ask.topic not in _TALK or ask == _WAY_BACK]
    choices = [
        one for one in reading.choices if reading.about_deadline or _may_be_meant(state, one, line)
    ]
    is_a_name = wishes.given == {"must"} and len(wishes.must) == 1 and state.stage == "voting"
    if state.day and _WAY_BACK in asks:
        return await turn.act(TakeMeBack(), state.stamp) != PASS
    if wishes and not is_a_name:
        await present(turn, await _taken(turn, state, state.city, reading))
    elif not (asks or choices or (reading.unsure and reading.about_deadline)):
        return False
    await reply(turn, line, reading.but(asks=asks, choices=choices), subject)
    return True


@work(Meant, tapped_state)
async def take_reading(turn: Turn, state: OutingState, action: Meant) -> OutingState:
    city_id, wishes = await chosen(turn, action.held, action.choice)
    is_news = wishes.given <= DEADLINE_FIELDS and not (city_id or state.is_over)
    state = on_offer(state if is_news or turn.stamp.revision == state.outing.revision else None)
    city = state.city if city_id in ("", state.city.id) else await turn.cities.latest(city_id)
    turn.replace_tapped(_("✓ Done"))
    return await _taken(turn, state, city, Reading(wishes=wishes, city=city_id or None))


@work("Gcity", tapped_state)
async def replace_day(turn: Turn, state: OutingState, held: int, old_city: str) -> OutingState:
    state = on_offer(state if key_of(state.city.id) == old_city else None)
    city_id, wishes = await chosen(turn, held, 0)
    city, reading = await turn.cities.latest(city_id), Reading(wishes=wishes, city=city_id)
    turn.replace_tapped(_("✓ Done"))
    return await _changed(turn, state, city, reading, is_confirmed=True)


def _ask_to_replace(turn: Turn, state: OutingState, city: City, reading: Reading) -> None:
    record = Held(city=city.id, choices=[reading.wishes])
    held = hold(turn.tx, turn.chat_id, turn.user.id, record, turn.now)
    question = _(
        "{title} is being decided. Replace it with a day in {city}? "
        "Its votes and proposed places would be lost.",
        title=title(state.city, state.trip),
        city=city.name,
    )
    yes = Button(_("Replace it"), replace_day(held, key_of(state.city.id)))
    no = Button(_("No, leave it"), Dismiss(), primary=True)
    turn.say(Screen(lines(question, assumed(reading)), [[yes, no]], state.stamp))


@work(Unsay)
async def undo_line(turn: Turn, state: OutingState, action: Unsay) -> OutingState:
    before = on_offer((await load_held(turn.tx, turn.chat_id, action.held)).before)
    undone = state.editing(on_offer(before if before.city == state.city.id else None))
    return await after_change(turn, state, undone.saying(_("↩ Undone.")))


def _may_be_meant(state: OutingState, guess: Wishes, line: str) -> bool:
    """Talk holds many times that are no wish. Only an earlier deadline is asked about."""
    trip, back = state.trip, guess.back
    if back is None or trip.back is None:
        return guess.given <= _VOTES or not any(map(str.isdigit, line))
    return leaves_time(trip, back) and wall_minutes(trip, back) < wall_minutes(trip, trip.back)


async def _taken(turn: Turn, state: OutingState, city: City, reading: Reading) -> OutingState:
    """The deadline goes first and by its own rule, so that no other part of a line can cost it."""
    wishes, trip = reading.wishes, state.trip
    is_this_day = city.id == trip.city and wishes.date in (None, trip.date)
    sets_anew = wishes.given & NEW_HOURS and state.stage == "voting"
    if not (trip.back and is_this_day and wishes.given & DEADLINE_FIELDS) or (
        sets_anew and await may_organise(turn, state)
    ):
        return await _changed(turn, state, city, reading)
    if doubt := assumed(reading):
        turn.say(doubt)
    moved = trip.but(**wishes.model_dump(include=DEADLINE_FIELDS, exclude_none=True))
    state = await with_deadline(turn, state, moved)
    if state.view in ("back", "ship") and await may_organise(turn, state):
        state = state.at(None)
    rest = wishes.but(date=None, **dict.fromkeys(DEADLINE_FIELDS))
    try:
        return await _changed(turn, state, city, Reading(wishes=rest)) if rest else state
    except InputError as refusal:
        turn.say(tell(refusal.message))
        return state


async def _changed(
    turn: Turn, state: OutingState, city: City, reading: Reading, *, is_confirmed: bool = False
) -> OutingState:
    wishes, is_voting = reading.wishes, state.stage != "planned"
    if state.stage != "voting" and (reading.city or wishes.given & {"date", "now"}):
        raise InputError(text("The vote is over. The organiser can go back to it on the card."))
    if reading.city or not (is_voting and wishes.given <= _VOTES):
        if wishes.given & {"step_free", "spending_cap"} and not await may_organise(turn, state):
            raise InputError(
                text("Set that under “Private needs” on the card, and it holds for all.")
            )
        state = await as_organiser(turn, state)
    if state.is_replaced_by(city) and not is_confirmed:
        _ask_to_replace(turn, state, city, reading)
        return state
    state = state.in_city(city).noting(has_city=True) if reading.city else state
    before = state.trip
    trip = apply(before, wishes, city, turn.now, state.record.option)
    changed = state.saying(understood(reading, city, trip))
    if is_voting:
        frame = wishes.but(must=(), skip=(), maybe=(), skip_kinds=(), only=False)
        # A ticket or a first stop is wanted by the frame itself, and needs no vote.
        trip = apply(before, frame, city, turn.now).but(must=before.must)
        changed = with_votes(changed, wishes)
    if before.back is not None and trip != before:
        changed = changed.with_button(undo_button(turn, state.stamp, before, trip, Unsay))
    changed = changed.editing(trip).at_the_bottom()
    # The origin is also where everyone must be back, so it is never guessed.
    one_start = reading.city is not None and len(starts_of(city)) == 1
    if (state.view == "origin" or reading.city) and not (wishes.origin or one_start):
        return changed.at("origin")
    if any(ask.detail == "ship" for ask in reading.asks):
        return changed.at("ship")
    return await after_change(turn, state, changed if state.view == "voting" else changed.at(None))


def with_votes(state: OutingState, wishes: Wishes) -> OutingState:
    """A place that is wished for goes to the top of the ballot, unless it is on show already."""
    if new := [one for one in wishes.must if one not in ballot_page(state).items]:
        state = state.noting(proposed=tuple(dict.fromkeys((*new, *state.outing.proposed))), page=0)
    if state.user.id in SHARED_IDS or not wishes.given & _VOTES:
        return state
    member = state.me
    of_kinds = [place.id for place in state.city.sights if place.kind in wishes.skip_kinds]
    for place in (*of_kinds, *wishes.skip):
        member = member.voting("not", place)
    for place in wishes.maybe:
        member = member.taking_back("want", place)
    for place in wishes.must:
        member = member.voting("want", place)
    return state.with_member(member)
