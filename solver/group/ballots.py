"""What the members' votes add up to, and the trip that they ask for."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cities.model import City, Place
from solver.group.outing import Member
from solver.trip import Ids, Trip


class Tally(NamedTuple):
    wants: int
    objections: int
    top_picks: int


def tally(members: Sequence[Member], place: str) -> Tally:
    return Tally(
        sum(place in member.wants for member in members),
        sum(place in member.objects_to for member in members),
        sum(place == member.top_pick for member in members),
    )


def voted_on(members: Iterable[Member]) -> list[str]:
    return list(dict.fromkeys(p for member in members for p in member.wants + member.objects_to))


def can_visit(frame: Trip, place: Place) -> bool:
    return not (place.hidden or place.is_origin or place.id == frame.origin)


def with_votes(frame: Trip, city: City, members: Sequence[Member]) -> Trip:
    """The trip that holds these members' votes and no others. Pins that nobody wants are gone."""
    places = frame.places(city)
    wanted = {frame.origin, *frame.bookings, *(one for member in members for one in member.wants)}
    unwanted = {pin.id for pin in frame.pins} - wanted

    def possible(ids: Ids) -> Ids:
        known = (one for one in ids if one in places and one not in unwanted)
        return tuple(one for one in known if can_visit(frame, places[one]))

    votes = {m.key: ids for m in members if (ids := possible(m.wants))}
    return frame.but(
        pins=[pin for pin in frame.pins if pin.id not in unwanted],
        votes=votes,
        objections={m.key: ids for m in members if (ids := possible(m.objects_to))},
        top_picks={m.key: m.top_pick for m in members if m.top_pick in votes.get(m.key, ())},
    )


def with_votes_of(trip: Trip, members: Sequence[Member]) -> Trip:
    """The votes that a trip was planned with, less those of whoever is no longer a member."""
    keys = {member.key for member in members}
    return trip.but(
        votes={key: cast for key, cast in trip.votes.items() if key in keys},
        objections={key: cast for key, cast in trip.objections.items() if key in keys},
        top_picks={key: cast for key, cast in trip.top_picks.items() if key in keys},
    )


def most_wanted(trip: Trip) -> list[str]:
    wishes = [place for places in trip.votes.values() for place in places]
    picks = list(trip.top_picks.values())
    return sorted(dict.fromkeys(wishes), key=lambda one: (-wishes.count(one), -picks.count(one)))
