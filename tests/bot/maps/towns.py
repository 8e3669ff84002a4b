"""Small towns, and days in them that need no search."""

from datetime import timedelta
from io import BytesIO
from math import cos, radians

import numpy as np
from PIL import Image, ImageColor

from cities.model import City, Place
from solver.clock import leave_time
from solver.plans import Leg, Option, Visit
from solver.travel import network_for
from solver.trip import Trip

STAY = timedelta(minutes=60)


def town(offsets, names=None, *, lat=41.0, lon=16.0, **fields):
    """A pier at the position, and sights "1", "2"... so many metres east and north of it."""
    places = [Place(id="pier", name="Pier", lat=lat, lon=lon, kind="origin")]
    for number, (east, north) in enumerate(offsets, start=1):
        places.append(
            Place(
                id=str(number),
                name=names[number - 1] if names else f"Sight number {number}",
                lat=lat + north / 111_195,
                lon=(lon + east / 111_195 / cos(radians(lat)) + 180) % 360 - 180,
            )
        )
    return City(id="town", name="Town", timezone="Europe/Rome", places=places, **fields)


def tour(city, *, turn_at=None, **fields):
    """A trip through every sight in order, and its day. The legs meet at sight `turn_at`."""
    trip = Trip(city=city.id, origin="pier", **{"date": "2027-05-11", "back": "23:00"} | fields)
    route = [*(place.id for place in city.places), "pier"]
    network, now = network_for(trip, city, route), leave_time(trip, city)
    cut = turn_at or len(route) - 2
    legs = []
    for part in (route[: cut + 1], route[cut:]):
        hops, visits = [], []
        for stop, place in enumerate(part[1:], start=1):
            hops.append(network.hop(part[stop - 1], place, now))
            now = hops[-1].arrives
            if place != "pier":
                start, now = now, now and now + STAY
                visits.append(Visit(place=place, minutes=60, stop=stop, start=start, end=now))
        minutes = sum(hop.minutes for hop in hops) + 60 * len(visits)
        legs.append(Leg(minutes=minutes, route=part, visits=visits, hops=hops))
    return trip, Option(kind="as_asked", outward=legs[0], return_=legs[1])


def with_ride(city, start, end, minutes=1):
    """The town with a ride, both ways, between the places at two indices."""
    size = len(city.places)
    rides = [
        [minutes if {row, column} == {start, end} else None for column in range(size)]
        for row in range(size)
    ]
    return city.but(transit=rides)


def pixels_of(png, colour):
    """How many pixels of the picture have about that colour."""
    picture = np.asarray(Image.open(BytesIO(png)).convert("RGB"), dtype=np.int16)
    return int((np.abs(picture - ImageColor.getrgb(colour)).max(axis=2) <= 6).sum())
