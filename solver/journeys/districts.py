"""Sharing many sights among days by where they lie, so that each day has its part of town.

The sights that the days have room for take seats, each day's as near to its centre as can be.
One seat of each day is for one of the very best. Centres move to their sights, and so on.
"""

from collections.abc import Collection, Sequence

import numpy as np
from scipy.optimize import linear_sum_assignment

from cities.arrays import Floats, Ints
from cities.geo.plane import Plane
from solver.asking.access import access
from solver.asking.request import Request

_SHARED_A_DAY = 60
_MINUTES_A_SEAT = 45
_MOST_SEATS = 14
_ROUNDS = 3
_MOST_STARTS = 4
_FAR = 3000
"""Metres. Beyond it a sight is simply elsewhere, and pulls a centre no harder."""
_PLAIN_STAR, _CLOSED = 10**5, 10**9


def shares_by_district(
    requests: Sequence[Request], sights: Sequence[str], musts: Collection[str]
) -> list[set[str]]:
    """The sights kept for each day, of these that are best first. The least are anybody's."""
    days = len(requests)
    sights = sights[: len(musts) + _SHARED_A_DAY * days]
    offered = [{*request.optional, *request.musts} for request in requests]
    is_open = np.array(
        [
            [
                place in own and _is_open(request, place)
                for request, own in zip(requests, offered, strict=True)
            ]
            for place in sights
        ]
    ).reshape(-1, days)
    visitable = is_open.any(1)
    sights, is_open = np.array(sights)[visitable].tolist(), is_open[visitable]
    if not sights:
        return [set() for _ in requests]
    places = {id_: place for request in requests for id_, place in request.places.items()}
    plane = Plane(places[sights[0]].lat)

    def points(ids: Sequence[str]) -> Floats:
        return plane.metres(
            np.array([(places[id_].lon, places[id_].lat) for id_ in ids]).reshape(-1, 2)
        )

    where = points(sights)
    fixed = [points([p for p in (*r.ends, *r.musts) if p not in musts]) for r in requests]
    seats = _seats(requests, len(sights))
    seeds = _far_apart(where[: 3 * days], days)
    trials = (
        _settled(where, is_open, seats, np.roll(seeds, turn, 0), fixed)
        for turn in range(min(days, _MOST_STARTS))
    )
    _, day_of = min(trials, key=lambda trial: trial[0])
    return [{sights[at] for at in np.flatnonzero(day_of == day)} for day in range(days)]


def _is_open(request: Request, place: str) -> bool:
    stay = request.stay(place)
    windows = access(request, place).windows(stay)
    if windows is None:
        return True
    return any(request.total is None or first + stay <= request.total for first, _ in windows)


def _seats(requests: Sequence[Request], sights: int) -> Ints:
    """The day of each seat, with each day's first seat first. A longer day has more."""
    minutes = [each.total or sum(budget or 0 for budget in each.budgets) for each in requests]
    counts = np.clip(np.array(minutes) // _MINUTES_A_SEAT, 1, _MOST_SEATS)
    turns = [(seat / count, day) for day, count in enumerate(counts) for seat in range(count)]
    return np.array([day for _, day in sorted(turns)[:sights]])


def _far_apart(points: Floats, count: int) -> Floats:
    chosen = [0]
    while len(chosen) < count:
        chosen.append(int(_apart(points, points[chosen]).min(1).argmax()))
    return points[chosen]


def _settled(
    where: Floats, is_open: Ints, seats: Ints, centres: Floats, fixed: Sequence[Floats]
) -> tuple[float, Ints]:
    """How far the seated sights lie from their centres in all, and the day of every sight."""
    days = len(centres)
    # The best sights settle where a day goes, since the others may not be visited at all.
    weights = 1 / (1 + np.arange(len(where))[:, None] / days)
    for day, own in enumerate(fixed):
        centres[day] = np.median(own, 0) if len(own) else centres[day]
    for _ in range(_ROUNDS):
        apart = _apart(where, centres)
        costs = np.minimum(apart, _FAR + apart / 100) + _CLOSED * ~is_open
        for_seats = (weights * costs)[: len(seats), seats]
        for_seats[2 * days - 1 :, :days] += _PLAIN_STAR
        seated, taken = linear_sum_assignment(for_seats)
        day_of: Ints = costs.argmin(1)
        stays = is_open[seated, seats[taken]]
        day_of[seated[stays]] = seats[taken[stays]]
        for day, own in enumerate(fixed):
            members = seated[day_of[seated] == day]
            points, pulls = (
                np.vstack([own, where[members]]),
                np.append([1] * len(own), weights[members]),
            )
            if len(points):
                centres[day] = points[(np.minimum(_apart(points, points), _FAR) @ pulls).argmin()]
    return float(for_seats[seated, taken].sum()), day_of


def _apart(points: Floats, others: Floats) -> Floats:
    return np.asarray(np.linalg.norm(points[:, None] - others[None], axis=2))
