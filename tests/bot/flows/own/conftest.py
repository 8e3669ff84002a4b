import pytest

from cities.amenities import Amenity, store_amenities
from cities.model import Layers
from tests.solver.towns import town
from tests.support.outside import Reply
from tests.support.stored_cities import store_city
from tests.support.towns import place

CAFE = Amenity("n1", "cafe", 41.0015, 16.002, "Café de Paris", hours="Mo-Su 11:00-18:00")
ON_THE_MAP = [
    CAFE,
    Amenity("n2", "shop", 41.002, 16.003, "Rosa & <Figli>"),
    Amenity("n3", "hotel", 41.003, 16.004, "Hotel Belvedere"),
    Amenity("n5", "shop", 41.002, 16.001, "7-Eleven"),
    Amenity("n4", "stop", 41.0011, 16.0001, "Sea Museum"),
]
LONG = (
    "https://www.google.com/maps/place/Caf%C3%A9+de+Paris/@41.02,16.02,14z/data=!3d41.0016!4d16.002"
)


@pytest.fixture
async def telegram(idle_telegram, outside_mock, tmp_path):
    """Town and Bari, with a geocoder that knows one street and a short link to the café."""
    layers = Layers(amenities=store_amenities(idle_telegram.data / "cities", ON_THE_MAP))
    sights = {"museum": {"name": "Sea Museum", "score": 5}, "castle": {"kind": "castle"}}
    await store_city(idle_telegram.data, town(sights, layers=layers))
    outside_mock.answer("nominatim", [place("Via Lunga", (41.004, 16.005), kind="road")])
    outside_mock.answer("links", Reply(status=302, headers=(("Location", LONG),)))
    await idle_telegram.start({"admins": {99}}, outside=outside_mock.client(tmp_path))
    return idle_telegram


@pytest.fixture
async def ada(telegram):
    """With a plan for today."""
    ada = await telegram.person("Ada")
    await ada.send("Town today 9-17")
    return ada
