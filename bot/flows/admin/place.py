"""One place: what is known of it, and correcting that."""

from bot.chat.keys import key_of
from bot.chat.screen import Button, Row, Screen, bold, grid, lines, paragraphs, shorten
from bot.chat.turn import Turn
from bot.chat.widgets import back_to
from bot.flows.admin import actions
from bot.flows.admin.days import read_days
from bot.flows.admin.preview import offer
from bot.flows.admin.wiring import CITY, FIELD, details, flow, place_of, show
from bot.language import _, tell
from bot.reading.amounts import read_duration
from bot.wording.units import money
from cities.base import InputError, text
from cities.editing.changes import ClosePlace, EditPlace, ResetPlace
from cities.editing.region import middle_of, refuse_swapped
from cities.editing.review.labels import FIELD_NAMES, KIND_NAMES, labelled, shown_field
from cities.geo.globe import is_on_the_globe
from cities.lists.cells import read_cell
from cities.lists.positions import read_pair
from cities.model import City, Place, Point

_ASKED: tuple[actions.PlaceField, ...] = (
    "name",
    "kind",
    "stay",
    "score",
    "hours",
    "price",
    "website",
    "position",
)
_SHOWN = ("kind", "stay", "score", "hours", "price", "closed", "website", "position")


@flow.on(actions.OpenPlace)
async def open_place(turn: Turn, action: actions.OpenPlace) -> str:
    city, place = await place_of(turn, action.city, action.place)
    corrected = (await turn.cities.recipe(city)).corrects(place.id)
    return await show(turn, place_screen(city, place, corrected), CITY, action.city)


@flow.on(actions.AskField)
async def ask_field(turn: Turn, action: actions.AskField) -> str:
    city, place = await place_of(turn, action.city, action.place)
    screen = question_screen(city, place, action.field)
    return await show(turn, screen, FIELD, action.city, action.place, action.field)


@flow.message(FIELD, "text")
@flow.message(FIELD, "location")
async def take_field(turn: Turn) -> str:
    city_key, key, field = details(turn)
    city, place = await place_of(turn, city_key, key)
    if field == "position" or turn.location:
        values = position_in(turn, city)._asdict()
    elif field == "closed":
        first, last = read_days(turn.text, turn.now.astimezone(city.zone).date())
        return await offer(turn, city.id, ClosePlace(place_id=place.id, first=first, last=last))
    else:
        minutes = read_duration(turn.text) if field == "stay" else None
        values = {field: read_cell(field, turn.text if minutes is None else str(minutes))}
    return await offer(turn, city.id, EditPlace(place_id=place.id, values=values))


@flow.on(actions.SetField)
async def set_field(turn: Turn, action: actions.SetField) -> str:
    city, place = await place_of(turn, action.city, action.place)
    values = {action.field: read_cell(action.field, action.cell)}
    return await offer(turn, city.id, EditPlace(place_id=place.id, values=values))


@flow.on(actions.DropCorrections)
async def drop_corrections(turn: Turn, action: actions.DropCorrections) -> str:
    city, place = await place_of(turn, action.city, action.place)
    return await offer(turn, city.id, ResetPlace(place_id=place.id))


def position_in(turn: Turn, city: City) -> Point:
    """From a pin, or from typed coordinates."""
    point = turn.location or read_pair(turn.text)
    if not is_on_the_globe(point):
        raise InputError(text("{lat}, {lon} is not on the globe", **point._asdict()))
    if city.places and not turn.location:
        typed = Place(id="typed", name="typed", lat=point.lat, lon=point.lon)
        refuse_swapped([typed], middle_of(city.places))
    return point


def place_screen(city: City, place: Place, corrected: bool) -> Screen:
    keys = key_of(city.id), key_of(place.id)
    asks = [Button(tell(FIELD_NAMES[field]), actions.AskField(*keys, field)) for field in _ASKED]
    hide = actions.SetField(*keys, "hidden", "no" if place.hidden else "yes")
    last_row = [Button(_("Show again") if place.hidden else _("Hide"), hide)]
    if corrected:
        last_row.append(Button(_("Drop corrections"), actions.DropCorrections(*keys)))
    return Screen(
        lines(
            bold(place.name),
            _("🚫 Hidden from travellers") if place.hidden else None,
            *(_fact(city, place, field) for field in _SHOWN),
            place.source and shorten(_("Source: {source}", source=place.source), 300),
        ),
        [
            *grid(asks, 3),
            [
                Button(_("Closed dates"), actions.AskField(*keys, "closed")),
                Button(_("Travel time"), actions.Destinations(*keys)),
            ],
            last_row,
            [back_to(actions.OpenCity(keys[0]), primary=True)],
        ],
    )


def question_screen(city: City, place: Place, field: actions.PlaceField) -> Screen:
    best = city.sights[0] if city.sights else place
    questions = {
        "name": _("Type the new name."),
        "kind": _("Choose the kind. It sets the usual stay and hours."),
        "stay": _("How long does a visit take? Type minutes, or such as 1h30."),
        "score": _(
            "Type a score. Plans collect as much as they can. {name} has the highest, {score}.",
            name=best.name,
            score=f"{best.score:g}",
        ),
        "hours": _(
            "Type the hours, such as “Tue-Sat 9-13 and 15-19, Sun 9-13”. For seasons and holidays,"
            " write as OpenStreetMap does: “Apr-Oct 09:00-19:00; PH off”."
        ),
        "price": _("Type the price of entry."),
        "website": _("Type the address of its site or tickets."),
        "position": _("Send a pin, or type coordinates such as 41.128, 16.867."),
        "closed": _("When is it closed? Type a day, or such as “11 May to 20 May”."),
    }
    return Screen(
        paragraphs(lines(bold(place.name), _fact(city, place, field)), questions[field]),
        [
            *_ready_answers(city, place, field),
            [back_to(actions.OpenPlace(key_of(city.id), key_of(place.id)), primary=True)],
        ],
    )


def _ready_answers(city: City, place: Place, field: actions.PlaceField) -> list[Row]:
    if field in ("name", "score", "position"):
        return []
    answers = {
        "kind": {tell(name): kind for kind, name in KIND_NAMES.items()},
        "stay": {_("{count} min", count=count): str(count) for count in (15, 30, 45, 60, 90, 120)},
        "hours": {_("Always open"): "24/7", _("Not known"): ""},
        "price": {_("Free"): "0", _("Not known"): ""},
        "website": {_("It has none"): ""} if place.website else {},
        "closed": {_("Clear the dates"): ""} if place.closed else {},
    }[field]
    keys = key_of(city.id), key_of(place.id)
    buttons = (
        Button(label, actions.SetField(*keys, field, cell)) for label, cell in answers.items()
    )
    return grid(buttons, 3 if len(answers) > 2 else 2)


def _fact(city: City, place: Place, field: str) -> str:
    value = tell(shown_field(place, field))
    if field == "price" and place.price is not None:
        value = money(place.price, city)
    elif field == "hours" and place.hours is None and place.usual.hours:
        value = _("{hours} (assumed)", hours=place.usual.hours)
    elif field == "hours" and place.hours and not place.hours_confirmed:
        value = _("{hours} (unconfirmed)", hours=value)
    return tell(labelled(field, value))
