"""The list of a person's own places, which is also where more are asked for."""

from bot.chat.flow import PASS, Flow
from bot.chat.screen import Button, Screen, bold, grid, inline, lines, link, paragraphs, shorten
from bot.chat.turn import Turn
from bot.chat.widgets import back_to, paged
from bot.flows.own import actions
from bot.flows.own.adding import ADDING, MOST_STOPS, add, resume, same_step
from bot.flows.own.finding import kept_in, lies_in, not_yet_in
from bot.flows.own.targets import Target, target_of
from bot.language import _
from cities.base import InputError, text
from cities.limits import MEGABYTE
from cities.model import Place
from cities.own.leads import MOST_BYTES, MOST_PLACES
from cities.own.links import Lead
from solver.wishes import Wishes
from storage.own_places import load_places, remove_places

_CARD = "own"
_PLACES_SHOWN = 6

flow = Flow("kept places")


@flow.command("places", menu=text("Your own places"))
async def list_by_command(turn: Turn) -> str | None:
    return await list_places(turn, actions.MyPlaces())


@flow.on(actions.MyPlaces)
async def list_places(turn: Turn, action: actions.MyPlaces) -> str:
    return await _show_list(turn, await load_places(turn.tx, turn.user.id), action.page)


@flow.on(actions.OpenKept)
async def open_place(turn: Turn, action: actions.OpenKept) -> None:
    place, target = await _kept(turn, action.place), await _target(turn)
    town = (await turn.cities.index()).around(place.point)
    trip, city = target.context.trip, target.context.city
    is_in_reach = town and (target.moved_to or lies_in(city)(place.point))
    can_add = is_in_reach and not_yet_in(trip, city, [place])
    url = f"https://www.openstreetmap.org/?mlat={place.lat:.5f}&mlon={place.lon:.5f}&zoom=18"
    rows = [
        [Button(_("Add as a stop"), actions.AddKept(place.id), primary=True)] if can_add else [],
        [Button(_("Remove from my places"), actions.RemoveKept(place.id, action.page))],
        [back_to(actions.MyPlaces(action.page), primary=not can_add)],
    ]
    about = lines(bold(place.name), inline(town.name if town else None, link(_("On the map"), url)))
    await turn.show(_CARD, Screen(about, rows))


@flow.on(actions.AddKept)
async def add_kept(turn: Turn, action: actions.AddKept) -> str | None:
    target = await _target(turn)
    places = [await _kept(turn, action.place)] if action.place else await _to_add(turn, target)
    if not places:
        raise InputError(text("That is no longer on offer."))
    await turn.show(_CARD, Screen(_("✓ Done")))
    return await add(turn, target, [Lead(place.name, place.point) for place in places])


@flow.on(actions.AskToRemoveAll)
async def ask_to_remove_all(turn: Turn, action: actions.AskToRemoveAll) -> None:
    question = _("Remove all your places? Trips that have them as stops stay as they are.")
    buttons = [Button(_("Remove all"), actions.RemoveKept())]
    await turn.show(_CARD, Screen(question, [buttons, [back_to(actions.MyPlaces(), primary=True)]]))


@flow.on(actions.RemoveKept)
async def remove(turn: Turn, action: actions.RemoveKept) -> str:
    kept = await load_places(turn.tx, turn.user.id)
    remove_places(turn.tx, turn.user.id, action.place)
    turn.toast(_("Removed."))
    left = [place for place in kept if action.place not in ("", place.id)]
    return await _show_list(turn, left, action.page)


@flow.on(actions.CloseKept)
async def close(turn: Turn, action: actions.CloseKept) -> str | None:
    await turn.show(_CARD, Screen(_("/places lists your own places.")))
    return await (await _target(turn)).take(Wishes(), "")


@flow.command("back", "cancel")
async def close_by_command(turn: Turn) -> str | None:
    return await close(turn, actions.CloseKept()) if turn.step == ADDING else PASS


async def _show_list(turn: Turn, kept: list[Place], page: int) -> str:
    target, cities = await _target(turn), await turn.cities.index()
    city, is_here = target.context.city, lies_in(target.context.city)
    new = not_yet_in(target.context.trip, city, [place for place in kept if is_here(place.point)])

    def label(place: Place) -> str:
        if is_here(place.point):
            return shorten(place.name if place in new else f"★ {place.name}", 36)
        town = cities.around(place.point)
        return f"{shorten(place.name, 22)} · {shorten(town.name if town else _('elsewhere'), 12)}"

    ordered = sorted(kept, key=lambda place: not is_here(place.point))
    shown = paged(ordered, page, actions.MyPlaces, _PLACES_SHOWN)
    buttons = (Button(label(place), actions.OpenKept(place.id, page)) for place in shown.items)
    add_all = _("Add the {count} in {city}", count=len(new), city=shorten(city.name, 14))
    can_add = 0 < len(new) <= MOST_STOPS
    how = lines(
        bold(_("Your own places")),
        _(
            "To add stops, send me names, one to a line, a map link, a pin, or a file of up to "
            "{size} MB, such as a list from Google Takeout.",
            size=MOST_BYTES // MEGABYTE,
        ),
    )
    privacy = _("I keep up to {limit} for your later trips. Only you see them.", limit=MOST_PLACES)
    rows = [
        [Button(add_all, actions.AddKept(), primary=True)] if can_add else [],
        *grid(buttons, 1),
        shown.turner,
        [
            back_to(actions.CloseKept(), primary=not can_add),
            *([Button(_("Remove all"), actions.AskToRemoveAll())] if kept else []),
        ],
    ]
    await turn.show(_CARD, Screen(paragraphs(how, privacy), rows))
    return f"{ADDING}|{same_step(turn)}"


async def _target(turn: Turn) -> Target:
    resume(turn)
    target = await target_of(turn)
    assert target
    return target


async def _to_add(turn: Turn, target: Target) -> list[Place]:
    city = target.context.city
    return not_yet_in(target.context.trip, city, await kept_in(turn, city))


async def _kept(turn: Turn, place_id: str) -> Place:
    for place in await load_places(turn.tx, turn.user.id):
        if place.id == place_id:
            return place
    raise InputError(text("That is no longer on offer."))
