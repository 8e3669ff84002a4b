"""The bare travel times of a city, with no margins, for checking against other routers."""

from datetime import datetime, timedelta

import numpy as np

from cities.model import City, GivenMeans
from cities.travel.habits import EARLIEST
from cities.travel.table import Table
from cities.travel.walker import Walker

_GATES_OPEN_FOR = timedelta(hours=1)


def seconds(city: City, mode: GivenMeans, at: datetime | None = None) -> list[list[int | None]]:
    """In the order of the city's places; None where there is no way.

    For transit, the earliest arrival, riding or walking, less `at`. That is the city's local
    time unless it has a zone, and now if it is left out. A gate counts if it is open for the
    hour from `at`.
    """
    walker = Walker(city.layers.streets)
    if at:
        at = at.astimezone(city.zone) if at.tzinfo else at.replace(tzinfo=city.zone)
        walker = walker.during(at, at + _GATES_OPEN_FOR)
    timetabled = mode == "transit" and bool(city.layers.timetables and city.places)
    table = Table(
        city,
        city.places,
        walker,
        mode="walk" if mode == "walk" else "fastest",
        overrides={},
        dated=timetabled,
        waits=False,
    )
    found = table.seconds
    if timetabled:
        # Only a city with a timetable pays for loading numba.
        from cities.travel.rider import Rider

        at = at or datetime.now(city.zone)
        rider = Rider(city, at.date(), walker)
        points, leave = [place.point for place in city.places], rider.timetable.second_of(at)
        riding, _ = rider.means(points, [leave], found, table.metres, EARLIEST)
        found = np.where(table.ridden, found, riding)
    return [[None if time == np.inf else round(time) for time in row.tolist()] for row in found]
