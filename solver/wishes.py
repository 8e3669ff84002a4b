"""What a traveller wants changed, and the one function that changes a trip by it.

A typed line, a tap and a language model all make a `Wishes`. It is plain data, so it can wait for
a confirmation, and be applied to a person's trip, a group's, or a day under way.
"""

import datetime as dt
from typing import Literal

from pydantic import Field

from cities.base import InputError, Model, a_date, text
from cities.kinds import Interest
from cities.model import DAY_MINUTES, City, Mode, Money, Place, Stay
from solver import clock
from solver.edits import fewer_stops, less_walking, must_sees, without
from solver.plans import Option
from solver.trip import ClockTime, Date, Diet, HopMode, Ids, Lunch, Pace, Trip

Role = Literal["must", "outward", "return", "maybe", "skip"]
Amount = Literal["less", "more"]

_FURTHEST_DAY = dt.timedelta(days=730)
_LUNCH_SLACK = 30
_LONGEST_LUNCH = 4 * 60
_MORE = 1.5
FLIGHT_BUFFER = 120
USUAL_BUFFER: int = Trip.model_fields["buffer"].default

_SHORT_WALK_KM = 4
_FEW_STOPS = 5
_AS_GIVEN = (
    *("first", "last", "mode", "pace", "step_free", "max_walk_km", "max_stops", "indoor"),
    *("taxi", "taxi_back", "spending_cap", "cuisine", "diet", "restaurant"),
)
_TIMES_AS_GIVEN = ("ship_ahead", "buffer", "tender_minutes", "last_tender")


class Wishes(Model):
    """None or empty leaves a thing as it is. A field named as in `Trip` means the same."""

    origin: str | None = None
    end: str | None = None
    date: Date | None = None
    now: bool = False
    """Set off at once."""
    leave: ClockTime | None = None
    back: ClockTime | None = None
    ship_ahead: int | None = Field(default=None, ge=-12 * 60, le=12 * 60)
    buffer: Stay | None = None
    tender_minutes: int | None = Field(default=None, ge=0, le=240)
    last_tender: ClockTime | None = None

    pins: tuple[Place, ...] = ()
    """Places that the other fields name, and that the city lacks."""
    must: Ids = ()
    maybe: Ids = ()
    skip: Ids = ()
    only: bool = False
    """No sights but the must-sees."""
    skip_kinds: tuple[str, ...] = ()
    """Every sight of these kinds is skipped, unless these wishes ask for it."""
    first: str | None = None
    last: str | None = None
    stays: dict[str, Stay] = Field(default_factory=dict)
    longer: Ids = ()
    shorter: Ids = ()
    bookings: dict[str, ClockTime] = Field(default_factory=dict)

    mode: Mode | None = None
    hop_modes: tuple[HopMode, ...] = ()
    pace: Pace | None = None
    step_free: bool | None = None
    walking: Amount | None = None
    max_walk_km: float | None = Field(default=None, ge=0, le=1000)
    stops: Amount | None = None
    max_stops: int | None = Field(default=None, ge=1, le=1000)
    taxi: bool | None = None
    taxi_back: bool | None = None
    indoor: bool | None = None
    interests: tuple[Interest, ...] = ()
    no_interests: tuple[Interest, ...] = ()
    spending_cap: Money | None = None
    no_cap: bool = False

    lunch: bool | None = None
    lunch_from: ClockTime | None = None
    lunch_until: ClockTime | None = None
    lunch_minutes: Stay | None = None
    cuisine: str | None = Field(default=None, min_length=1, max_length=50)
    diet: Diet | None = None
    restaurant: str | None = None
    dinner: bool | None = None
    rest: bool | None = None

    def __bool__(self) -> bool:
        return bool(self.given)

    @property
    def given(self) -> set[str]:
        """The names of the fields that ask for something."""
        return set(self.model_dump(exclude_defaults=True))

    @property
    def moves_deadline(self) -> bool:
        return bool(self.given & {"back", *_TIMES_AS_GIVEN})


def apply(
    trip: Trip, wishes: Wishes, city: City, now: dt.datetime, option: Option | None = None
) -> Trip:
    """The trip with the wishes in it. "Less" and "more" are measured against `option`."""
    trip = _with_places(trip, wishes, city)
    trip = _with_times(trip, wishes, city, now)
    trip = _with_amounts(trip, wishes, city, option)
    trip = _with_breaks(trip, wishes)
    liked = dict.fromkeys((*trip.interests, *wishes.interests))
    changed = {frozenset((hop.from_, hop.to)) for hop in wishes.hop_modes}
    kept = (hop for hop in trip.hop_modes if frozenset((hop.from_, hop.to)) not in changed)
    return trip.but(
        interests=[interest for interest in liked if interest not in wishes.no_interests],
        hop_modes=(*kept, *wishes.hop_modes),
        **({"spending_cap": None} if wishes.no_cap else {}) | _given(wishes, _AS_GIVEN),
    )


def role_of(trip: Trip, place_id: str) -> Role:
    if place_id in trip.outward.must:
        return "outward"
    if place_id in trip.return_.must:
        return "return"
    if place_id in (*must_sees(trip), trip.source, trip.destination):
        return "must"
    wanted = place_id not in trip.skip and (trip.optional is None or place_id in trip.optional)
    return "maybe" if wanted else "skip"


def with_role(trip: Trip, place_id: str, role: Role) -> Trip:
    bare = without(trip, place_id)
    if role == "skip":
        return bare.but(skip=(*bare.skip, place_id))
    if role == "maybe":
        return bare if bare.optional is None else bare.but(optional=(*bare.optional, place_id))
    bare = bare.but(bookings=trip.bookings, first=trip.first, last=trip.last)
    if role == "must":
        return bare.but(must=(*bare.must, place_id))
    wish = bare.leg(role)
    return bare.with_leg(role, wish.but(must=(*wish.must, place_id)))


def on_day(
    trip: Trip, city: City, now: dt.datetime, day: dt.date | None, leave: dt.time | None = None
) -> Trip:
    """Set the day, None meaning now. A start that has passed becomes now."""
    here = now.astimezone(city.zone)
    if day is not None and day < here.date():
        raise InputError(text("{day} has passed. Choose today or a later day.", day=a_date(day)))
    if day is not None and day > here.date() + _FURTHEST_DAY:
        raise InputError(text("{day} is more than two years away.", day=a_date(day)))
    leave = clock.USUAL_LEAVE if leave is None else leave
    if day is None or (day == here.date() and leave <= here.time()):
        soon = (now + dt.timedelta(seconds=59)).astimezone(city.zone)
        day, leave = soon.date(), dt.time(soon.hour, soon.minute)
    moved = trip.but(date=day, leave=leave)
    return moved if trip.back is None or leaves_time(moved, trip.back) else moved.but(back=None)


def caught_up(trip: Trip, city: City, now: dt.datetime) -> Trip:
    """A plan must not start in the past. A day that is over loses its date and deadline."""
    leave, last = clock.leave_time(trip, city), clock.deadline(trip, city)
    if leave is None or leave >= now:
        return trip
    if last is not None and last <= now:
        return trip.but(date=None, leave=None, back=None)
    return on_day(trip, city, now, None)


def back_by(trip: Trip, back: dt.time) -> Trip:
    if not leaves_time(trip, back):
        raise no_time_left(back, clock.leaves_by_ship_clock(trip), trip.buffer)
    return trip.but(back=back)


def leaves_time(trip: Trip, back: dt.time) -> bool:
    try:
        return clock.wall_minutes(trip, back) > trip.buffer
    except InputError:
        return False


def no_time_left(back: dt.time, leave: dt.time, buffer: int) -> InputError:
    return InputError(
        text(
            "{back} leaves no time: you set off at {leave}, and I keep {buffer} min spare.",
            back=f"{back:%H:%M}",
            leave=f"{leave:%H:%M}",
            buffer=buffer,
        )
    )


def _given(wishes: Wishes, names: tuple[str, ...]) -> dict[str, object]:
    return {name: value for name in names if (value := getattr(wishes, name)) is not None}


def _with_places(trip: Trip, wishes: Wishes, city: City) -> Trip:
    trip = trip.but(pins=list({pin.id: pin for pin in (*trip.pins, *wishes.pins)}.values()))
    if wishes.origin:
        trip = without(trip, wishes.origin).but(origin=wishes.origin)
    end = wishes.end or trip.end
    if wishes.end:
        trip = _with_margin(trip, wishes.end, city)
    trip = trip.but(end=None) if end in (None, trip.origin) else without(trip, end).but(end=end)
    ends = (wishes.first, wishes.last)
    wanted = [*wishes.must, *wishes.bookings, *wishes.longer, *filter(None, ends)]
    of_kinds = [place.id for place in city.sights if place.kind in wishes.skip_kinds]
    fixed = {trip.origin, trip.end, trip.source, trip.destination, *trip.done}
    roles: dict[str, Role] = dict.fromkeys(of_kinds, "skip")
    roles |= dict.fromkeys(wishes.maybe, "maybe")
    roles |= dict.fromkeys(wanted, "must")
    roles |= dict.fromkeys(wishes.skip, "skip")
    for place, role in roles.items():
        trip = trip if place in fixed else with_role(trip, place, role)
    if wishes.only:
        trip = trip.but(optional=wishes.maybe)
    return trip.but(
        first=None if trip.first == wishes.last else trip.first,
        last=None if trip.last == wishes.first else trip.last,
    )


def _with_margin(trip: Trip, end: str, city: City) -> Trip:
    """A day that comes to end at an airport gets time for check-in, and loses it again."""
    places = trip.places(city)
    flew, flies = (one in places and places[one].hub == "airport" for one in (trip.end or "", end))
    if flies and not flew:
        return trip.but(buffer=max(trip.buffer, FLIGHT_BUFFER))
    is_ours = flew and not flies and trip.buffer == FLIGHT_BUFFER
    return trip.but(buffer=USUAL_BUFFER) if is_ours else trip


def _with_times(trip: Trip, wishes: Wishes, city: City, now: dt.datetime) -> Trip:
    if wishes.now or wishes.date or wishes.leave is not None or wishes.back is not None:
        trip = trip.but(outward=trip.outward.but(minutes=None))
        trip = trip.with_leg("return", trip.return_.but(minutes=None))
    trip = trip.but(**_given(wishes, _TIMES_AS_GIVEN))
    leave = trip.leave if wishes.leave is None else wishes.leave
    if wishes.now:
        trip = on_day(trip, city, now, None)
    elif (day := wishes.date or trip.date) and (wishes.date or wishes.leave is not None):
        trip = on_day(trip, city, now, day, leave)
    else:
        trip = trip.but(leave=leave)
    back = trip.back if wishes.back is None else wishes.back
    if back is not None and wishes.moves_deadline:
        trip = back_by(trip, back)
    if wishes.bookings and trip.outward.minutes is not None and trip.date is None:
        raise InputError(text("A timed ticket needs a trip with a date."))
    return trip.but(bookings=trip.bookings | wishes.bookings)


def _with_amounts(trip: Trip, wishes: Wishes, city: City, option: Option | None) -> Trip:
    places = trip.places(city)
    factors = dict.fromkeys(wishes.longer, _MORE) | dict.fromkeys(wishes.shorter, 1 / _MORE)
    stays = {
        place: min(5 * max(1, round(trip.stay_at(places[place]) * factor / 5)), DAY_MINUTES)
        for place, factor in factors.items()
    }
    trip = trip.but(stays=trip.stays | stays | wishes.stays)
    limit = trip.walk_limit_km
    if wishes.walking == "less" and option:
        trip = less_walking(trip, option)
    elif wishes.walking == "less":
        trip = trip.but(max_walk_km=round(limit / _MORE, 1) if limit else _SHORT_WALK_KM)
    elif wishes.walking == "more" and limit is not None:
        trip = trip.but(max_walk_km=min(round(limit * _MORE + 1), 1000))
    if wishes.stops == "less":
        trip = fewer_stops(trip, option) if option else trip.but(max_stops=_FEW_STOPS)
    elif wishes.stops == "more":
        quicker = "normal" if trip.pace == "relaxed" else "brisk"
        trip = trip.but(max_stops=None) if trip.max_stops else trip.but(pace=quicker)
    return trip


def _with_breaks(trip: Trip, wishes: Wishes) -> Trip:
    usual = Trip(city=trip.city, origin=trip.origin, preset="visitor")
    for name in ("dinner", "rest"):
        if (wanted := getattr(wishes, name)) is not None:
            pause = getattr(usual, name).but(if_spanned=False)
            trip = trip.but(**{name: pause if wanted else None})
    if wishes.cuisine or wishes.diet:
        trip = trip.but(restaurant=None)
    if not wishes.given & {"lunch", "lunch_from", "lunch_until", "lunch_minutes"}:
        return trip
    return trip.but(lunch=None if wishes.lunch is False else _lunch(trip.lunch or Lunch(), wishes))


def _lunch(usual: Lunch, wishes: Wishes) -> Lunch:
    """A lone time is when lunch begins, give or take the walk there."""
    minutes = min(wishes.lunch_minutes or usual.minutes, _LONGEST_LUNCH)
    earliest = wishes.lunch_from or usual.earliest
    slack = _LUNCH_SLACK if wishes.lunch_from else 0
    latest = wishes.lunch_until or clock.shifted(earliest, minutes + slack)
    if wishes.lunch_from is None:
        latest = max(latest, usual.latest)
    window = clock.minute_of(latest) - clock.minute_of(earliest)
    if window <= 0:
        return usual.but(minutes=minutes, if_spanned=False)
    return Lunch(earliest=earliest, latest=latest, minutes=min(minutes, window))
