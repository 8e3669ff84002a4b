import pytest

from cities.model import City, Layers, Place
from cities.travel.network import Network
from tests.cities.osm.sketch import Sketch, at


@pytest.fixture
def sketch(tmp_path):
    return Sketch(tmp_path)


def network(streets, *spots, kind=None, **options):
    """Among places a, b and so on."""
    places = [
        Place(id=n, name=n, kind=kind, **at(*s)._asdict())
        for n, s in zip("abcd", spots, strict=False)
    ]
    layers = Layers(streets=streets)
    city = City(id="c", name="C", timezone="Europe/Rome", places=places, layers=layers)
    return Network(city, city.places, **options)
