"""Metres on foot, the walker's speed, and taxis where no road is known."""

from datetime import UTC, datetime, timedelta

import pytest

from cities.model import City, Place, Tariff
from cities.travel.network import Network
from tests.cities.osm.sketch import at

NOON = datetime(2027, 5, 11, 12, tzinfo=UTC)


def network(*, speed=4.5, **fields):
    places = [Place(id=n, name=n, **at(east, 0)._asdict()) for n, east in (("a", 0), ("b", 1990))]
    city = City(id="c", name="C", timezone="UTC", places=places, **fields)
    return Network(city, city.places, speed=speed, day=NOON.date())


@pytest.mark.parametrize(
    ("given", "minutes", "metres"), [(None, 40, 2985), (((0, 20), (20, 0)), 20, 1500)]
)
def test_a_slower_walker_takes_longer_over_the_same_metres(given, minutes, metres):
    for speed, times in ((4.5, 1), (2.25, 2)):
        ways = network(speed=speed, walk=given)
        hop = ways.hop("a", "b")
        assert (hop.minutes, hop.metres, hop.climb) == (times * minutes, metres, None)
        assert (ways.minutes()[0, 1], ways.metres()[0, 1]) == (hop.minutes, hop.metres)


def test_a_taxi_is_an_estimate_with_a_wait_and_only_a_tariff_prices_it():
    ways = network()
    hop = ways.latest_taxi_hop("a", "b", NOON)
    assert (hop.mode, hop.minutes, hop.wait, hop.estimated, hop.fare) == (
        "taxi",
        24,
        10,
        True,
        None,
    )
    assert (hop.arrives, ways.taxi_minutes().tolist()) == (NOON, [[0, 24], [24, 0]])
    assert network(taxi=Tariff(base=3, per_km=2)).taxi_hop("a", "b").fare == 10.16


def test_after_a_taxi_that_does_not_come_one_walks():
    ways = network()
    instead = ways.if_missed(ways.taxi_hop("a", "b", NOON))
    assert (instead.mode, instead.arrives) == ("walk", NOON + timedelta(minutes=50))
