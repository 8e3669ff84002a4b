"""Seeded days with overlong stays and a missed ride. The benchmark publishes the long run."""

from statistics import mean

import pytest

from benchmarks.simulation.days import HEEDING, HEEDLESS, simulate
from cities.bundled import bari
from tests.support.shared_cities import SHARED_CITIES


def check_days(cities, count):
    days = [simulate(cities[seed % len(cities)], seed) for seed in range(count)]
    heeding = [day[name] for day in days for name in HEEDING if day]
    heedless = [day[HEEDLESS] for day in days if day]

    assert len(heedless) >= 0.9 * count
    assert not any(one.is_unsound for day in days for one in day.values())
    assert mean(one.spare >= 0 for one in heeding) >= 0.99
    assert mean(one.spare >= 0 for one in heedless) < 0.9, "the delays are too mild to prove much"


def test_days_in_the_bundled_city():
    check_days([bari()], 4)


@pytest.mark.soak
@pytest.mark.timeout(7200)
def test_many_days_in_the_real_cities(shared_cities):
    check_days([shared_cities(name) for name in SHARED_CITIES], 300)
