"""All that is said back to a line besides the changed plan: answers, and readings to pick from."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from bot.chat.actions import Action, Stamp
from bot.chat.flow import PASS
from bot.chat.screen import (
    Button,
    Row,
    Screen,
    bold,
    excerpt,
    grid,
    inline,
    lines,
    paragraphs,
    shorten,
)
from bot.chat.turn import Turn
from bot.flows.own.finding import remember
from bot.flows.personal import Speak
from bot.flows.typed.actions import Dismiss
from bot.flows.typed.answers import answer
from bot.flows.typed.subject import Subject
from bot.language import _, language_name, languages, own_name
from bot.reading.deadline import BOARDING_MINUTES
from bot.reading.result import Ask, Reading
from bot.wording.day import deadline_clock, deadline_text
from bot.wording.terms import place_name
from bot.wording.units import clock, listing
from bot.wording.wishes import wishes_words
from cities.base import InputError, text
from cities.model import City
from solver.clock import home_by, shifted
from solver.trip import Trip
from solver.wishes import Wishes
from storage.lines import Held, hold, latest_undo, load_held

_LABEL = 34
_TENDER_MINUTES = (15, 30, 45)
_COMMANDS = {"help": "help", "trips": "trips", "language": "language", "new": "plan"}
_COMMANDS |= {"cancel": "cancel", "back": "back"}


def understood(reading: Reading, city: City, after: Trip) -> str:
    """The first lines of the changed card."""
    facts = inline(reading.city and city.name, *wishes_words(reading.wishes, after, city))
    return lines(
        inline(_("✓ Understood:"), facts, separator=" ") if facts else None,
        _("I passed over {words}.", words=_quoted(reading.passed)) if reading.passed else None,
        assumed(reading),
    )


def _quoted(phrases: Sequence[str]) -> str:
    return listing([f"“{excerpt(words, 30)}”" for words in phrases], 3)


def assumed(reading: Reading) -> str | None:
    if reading.sails is None:
        return None
    return _(
        "⚠️ It leaves at {sails}, so I took {time} as your deadline. "
        "If you know when you must be there, type that, like “back by {time}”.",
        sails=clock(reading.sails),
        time=clock(shifted(reading.sails, -BOARDING_MINUTES)),
    )


def no_airport(city: City) -> str:
    return _(
        "⚠️ I know no airport in {city}, so I can't tell when you must set off for your flight. "
        "Allow for the way there and for check-in, and type when your day here must end, "
        "like “back by 13:00”.",
        city=city.name,
    )


def undo_button(
    turn: Turn, stamp: Stamp, before: Trip, after: Trip, action: Callable[[int], Action]
) -> Button:
    """It names the deadline that it brings back, if that is another."""
    record = Held(city=before.city, before=before, **stamp._asdict())
    held = hold(turn.tx, turn.chat_id, turn.user.id, record, turn.now)
    if before.back is None or (before.back, before.ship_ahead) == (after.back, after.ship_ahead):
        return Button(_("↩ Undo"), action(held))
    return Button(_("↩ No, back by {time}", time=deadline_clock(before.back, before)), action(held))


async def last_change(turn: Turn, stamp: Stamp) -> int | None:
    """What Undo stands for, if nothing but the last line has changed the card."""
    held_id, held = await latest_undo(turn.tx, turn.chat_id) or (None, None)
    is_last = held and held.subject == stamp.subject and stamp.revision - held.revision <= 1
    return held_id if is_last else None


async def chosen(turn: Turn, held_id: int, choice: int) -> tuple[str, Wishes]:
    """The city and the wishes that a tapped reading stands for."""
    held = await load_held(turn.tx, turn.chat_id, held_id)
    if choice >= len(held.choices):
        raise InputError(text("That is no longer on offer."))
    wishes = held.choices[choice]
    await remember(turn, [pin for pin in wishes.pins if pin.id in wishes.must])
    return held.city, wishes


async def tap_for(turn: Turn, reading: Reading, subject: Subject) -> str | None:
    """Do what the button or the command does that a line stands for. `PASS` if there is none."""
    for ask in reading.asks:
        name = ask.detail if ask.topic in ("do", "open") else ask.topic
        if name in subject.buttons:
            return await turn.act(subject.buttons[name], subject.stamp)
        if ask.topic == "do" and name in _COMMANDS:
            return await turn.act(_COMMANDS[name], Stamp())
    return PASS


async def reply(turn: Turn, line: str, reading: Reading, subject: Subject) -> None:
    """One message, or none if the line only made wishes."""
    said = [await answer(turn, ask, subject) or _remark(ask, subject) for ask in reading.asks]
    offers = [*reading.choices, *(one for ask in reading.asks for one in _offers(ask, subject))]
    choices = dict(_worded(offers, subject, [subject.city.name] * bool(reading.city)))
    if Ask(topic="no_airport") in reading.asks:
        said.append(bold(_("Did you mean this?")) if choices else "")
    elif reading.unsure or not (reading.asks or reading.wishes or reading.city or choices):
        said.append(_doubt(line, reading, subject, has_choices=bool(choices)))
    elif choices and not any(said):
        said.append(_("I can change the day for that:"))
    rows = [*_place_rows(reading, subject), *_language_rows(reading)]
    if choices:
        listed, buttons = _choices(turn, choices, reading, subject)
        said.append(listed)
        leave = Button(_("No, leave it"), Dismiss(), primary=not buttons[0][0].primary)
        rows = [*buttons, *rows, [leave]]
    if any(said):
        turn.say(Screen(paragraphs(*dict.fromkeys(said)), rows, subject.stamp))


def _worded(
    offers: list[Wishes], subject: Subject, city: list[str]
) -> Iterator[tuple[str, Wishes]]:
    for wishes in offers:
        with suppress(InputError):
            after = subject.with_wishes(wishes)
            words = wishes_words(wishes, after, subject.city)
            if subject.is_replanned and "less" in (wishes.walking, wishes.stops):
                rest = wishes_words(wishes.but(walking=None, stops=None), after, subject.city)
                fewer = [_("Fewer stops")] * (wishes.stops == "less")
                words = [*[_("Less walking")] * (wishes.walking == "less"), *fewer, *rest]
            if after != subject.trip and words:
                yield " · ".join((*city, *words)), wishes


def _choices(
    turn: Turn, choices: dict[str, Wishes], reading: Reading, subject: Subject
) -> tuple[str, list[Row]]:
    """Readings that are too long for their buttons are listed by number."""
    record = Held(city=reading.city or "", choices=list(choices.values()))
    held = hold(turn.tx, turn.chat_id, turn.user.id, record, turn.now)
    labels = [words[0].upper() + words[1:] for words in choices]
    is_long = max(map(len, labels)) > _LABEL
    if is_long and len(labels) > 1:
        labels = [f"{number}. {words}" for number, words in enumerate(labels, 1)]
    is_safe = not is_later(record.choices[0], subject)
    buttons = (
        Button(shorten(label, _LABEL), subject.meant(held, n), primary=is_safe and not n)
        for n, label in enumerate([_("Yes, do that")] if is_long and len(labels) == 1 else labels)
    )
    moves = any(wishes.moves_deadline for wishes in choices.values())
    so_far = deadline_text(subject.city, subject.trip) if moves else None
    shown = lines(
        *labels if is_long else (), so_far and inline(_("So far:"), so_far, separator=" ")
    )
    return shown, grid(buttons, 1)


def is_later(wishes: Wishes, subject: Subject) -> bool:
    """A guess that gives more time is never the recommended one, and does not keep."""
    old, new = (home_by(trip, subject.city) for trip in (subject.trip, subject.with_wishes(wishes)))
    return wishes.date is None and old is not None and new is not None and new > old


def _doubt(line: str, reading: Reading, subject: Subject, has_choices: bool) -> str:
    unread = _quoted(reading.unread)
    if reading.language:
        first = _("That looks like {language}.", language=language_name(reading.language))
    elif reading.names and not reading.about_deadline:
        name, city = excerpt(reading.names[0]), subject.city.name
        first = _("I found no “{name}” in {city}, so I changed nothing.", name=name, city=city)
    elif unread and (has_choices or reading.about_deadline):
        first = _("I could not read {words}, so I changed nothing.", words=unread)
    elif has_choices or reading.about_deadline:
        first = _("I am not sure what you mean, so I changed nothing.")
    else:
        first = _("I did not understand “{words}”, so I changed nothing.", words=excerpt(line))
    if reading.about_deadline:
        question = _("When must you be back? Say it like “back by 16:30” or “ship 1 hour ahead”.")
        return lines(first, bold(question), _("Or did you mean this?") if has_choices else None)
    if has_choices:
        return lines(first, bold(_("Did you mean this?")))
    hint = _("Use the buttons, or try “no castle”, “less walking” or “back by 16:30”.")
    return lines(first, hint)


def _remark(ask: Ask, subject: Subject) -> str:
    if ask.topic == "cannot":
        return _cannot(ask.detail)
    remarks = {
        "thanks": _("Glad to help. Have a lovely day!"),
        "hello": _("Hello! Tell me a town and your hours, or what you would like changed."),
        "yes": _("Good. Tap a button to go on, or tell me what to change."),
        "no": _("All right. Tell me what to change."),
        "as_it_is": _("Your plan has that already."),
        "hotel": _("Send me the hotel's location with 📎, or type its name."),
        "why": _("Name a place, and I'll say why it is in the plan or not."),
        "tender": _(
            "How long does the tender take, each way? And when does the last one leave? "
            "Type it like “tender 20 min, last tender 16:00”."
        ),
        "ship": _("⚠️ If ship's time is not local time, say so, like “ship 1 hour ahead”."),
        "back": _("When must you be back? Say it like “back by 16:30” or “ship 1 hour ahead”."),
        "no_airport": no_airport(subject.city),
        "undo": _("There is nothing that I can undo now."),
        **dict.fromkeys(("days", "next_day"), _("For several days, send /plan 3 days in a city.")),
    }
    name = ask.detail if ask.topic in ("do", "open") else ask.topic
    return remarks.get(name) or _("I can't do that from here. The card's buttons show what I can.")


def _cannot(what: str) -> str:
    return {
        "tour": _(
            "I can't plan tours or hop-on buses. I can plan your day on foot, "
            "by public transport or by taxi."
        ),
        "rental": _(
            "I can't plan by car or bike, or rent one. I can plan your day on foot, "
            "by public transport or by taxi."
        ),
        "book": _(
            "I can't book or buy anything. Once you have a time, type it, like “castle at 11”."
        ),
        "taxi": _("I can't call a taxi."),
        "ratings": _("I have no ratings or reviews. I can say what a place is, and what is near."),
        "emergency": _(
            "I can't call for help. Ring the local emergency number (112 in Europe), "
            "or ask anyone near you."
        ),
    }.get(what) or _(
        "I can't help with that. I plan your day, and know its places and their hours."
    )


def _offers(ask: Ask, subject: Subject) -> list[Wishes]:
    """The nearest thing that giro can do."""
    if (ask.topic, ask.detail) == ("open", "tender"):
        return [Wishes(tender_minutes=minutes) for minutes in _TENDER_MINUTES]
    if ask.topic == "cannot" and ask.detail in ("tour", "rental") and subject.option:
        return [Wishes(mode="transit"), Wishes(walking="less")]
    if ask.topic == "why" and ask.places and ask.places[0] not in subject.context.stops:
        return [Wishes(must=ask.places[:1])]
    return []


def _place_rows(reading: Reading, subject: Subject) -> list[Row]:
    asked = dict.fromkeys(place for ask in reading.asks for place in ask.places)
    sights = [place for place in map(subject.context.place, asked) if not place.is_origin][:2]
    opening = subject.opening
    return [[Button(shorten(place_name(one), _LABEL), opening(one))] for one in sights if opening]


def _language_rows(reading: Reading) -> list[Row]:
    code = reading.language
    action: Action = Speak(code or "")
    return [[Button(f"🌐 {own_name(code)}", action)]] if code and code in languages() else []
