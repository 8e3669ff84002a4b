from io import BytesIO

import numpy as np
from PIL import Image

from bot.maps import day_maps, margins
from bot.maps.scene import day_scenes
from bot.maps.style import RIDE, WALK
from cities.basemap import Shapes, store_base_map
from cities.model import Layers
from solver.plans import Leg
from solver.trip import LegWish, Progress
from tests.bot.maps.towns import pixels_of, tour, town, with_ride

SIGHTS = [(600, 0), (700, 500), (0, 900)]
SEA = "#b4d8ea"


def square(west, south, size):
    return np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]) * size + (west, south)


def with_sea(city, folder, *holes):
    shapes = Shapes([[square(15, 40, 2), *holes]], [], [], [], [], [], {})
    return city.but(layers=Layers(base_map=store_base_map(folder, shapes)))


def numbers(scene):
    return [stop.number for stop in scene.stops if stop.role == "visit"]


def test_a_day_on_the_clock_is_one_map_that_telegram_will_not_shrink():
    city = town(SIGHTS)

    (png,) = day_maps(city, *tour(city))

    picture = Image.open(BytesIO(png))
    assert picture.format == "PNG"
    assert max(picture.size) <= 1280
    assert pixels_of(png, WALK) > 500
    assert pixels_of(png, RIDE) == 0


def test_two_legs_are_two_maps_numbered_through():
    city = town(SIGHTS)
    budget = LegWish(minutes=300)
    trip, day = tour(city, turn_at=2, date=None, back=None, outward=budget, return_=budget)

    assert [numbers(scene) for scene in day_scenes(city, trip, day)] == [[1, 2], [3]]
    assert len(set(day_maps(city, trip, day))) == 2


def test_the_rest_of_a_day_is_numbered_on_from_what_is_done():
    city = town(SIGHTS)
    trip, day = tour(city)
    progress = Progress(at="pier", time=day.hops[0].leaves, done=("a", "b"))

    assert numbers(day_scenes(city, trip.but(progress=progress), day)[0]) == [3, 4, 5]


def test_rides_and_estimates_have_their_own_lines():
    city = with_ride(town([(600, 0), (3000, 2000), (2500, 2400)]), 1, 2)
    trip, day = tour(city)

    (scene,) = day_scenes(city, trip, day)

    assert [way.stretches[0].stroke[:2] for way in scene.ways[:2]] == [
        ("walk", True),
        ("transit", False),
    ]
    assert pixels_of(day_maps(city, trip, day)[0], RIDE) > 1000


def test_a_day_that_goes_nowhere_still_has_a_map():
    city = town([(100, 0)])
    trip, day = tour(city)
    nowhere = Leg(minutes=0, route=("pier",), visits=(), hops=())

    assert len(day_maps(city, trip, day.but(outward=nowhere, return_=nowhere))) == 1


def test_our_own_base_map_is_drawn_with_its_islands(tmp_path):
    city = town(SIGHTS)
    flooded, island = with_sea(city, tmp_path), with_sea(city, tmp_path, square(16, 41, 0.005))

    all_sea, some_land = (pixels_of(day_maps(one, *tour(one))[0], SEA) for one in (flooded, island))

    assert all_sea > 700_000
    assert 50_000 < all_sea - some_land < 250_000


def test_openstreetmap_is_credited_where_it_is_used(tmp_path, monkeypatch):
    written, draw = [], margins.Lettering.draw

    def noting(lettering, *arguments, **options):
        written.extend(lettering.lines)
        draw(lettering, *arguments, **options)

    monkeypatch.setattr(margins.Lettering, "draw", noting)
    city = town(SIGHTS)

    day_maps(city, *tour(city))
    assert not any("OpenStreetMap" in line for line in written)
    day_maps(with_sea(city, tmp_path), *tour(city))
    assert "© OpenStreetMap contributors" in written
    written.clear()
    credited = city.but(credits=["Wikivoyage (CC BY-SA)", "© OpenStreetMap contributors (ODbL)"])
    day_maps(credited, *tour(city))
    assert {"© OpenStreetMap contributors", "Data: Wikivoyage"} <= set(written)
