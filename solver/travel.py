"""The ways between a trip's places, under its own choices of mode."""

from collections.abc import Iterable

from cities.model import City
from cities.travel.network import Network
from solver.trip import Trip


def network_for(trip: Trip, city: City, place_ids: Iterable[str]) -> Network:
    """The network of these places and pins, in the order of their first mention."""
    known = trip.places(city)
    places = {place_id: known[place_id] for place_id in place_ids}
    overrides = {
        pair: choice.mode
        for choice in trip.hop_modes
        if choice.from_ in places and choice.to in places and choice.mode != "taxi"
        for pair in ((choice.from_, choice.to), (choice.to, choice.from_))
    }
    return Network(
        city,
        list(places.values()),
        mode=trip.mode if _can_pay_a_fare(trip, city) else "walk",
        overrides=overrides,
        step_free=trip.step_free,
        day=trip.date,
    )


def _can_pay_a_fare(trip: Trip, city: City) -> bool:
    return trip.spending_cap is None or trip.spending_cap >= (city.fare or 0)
