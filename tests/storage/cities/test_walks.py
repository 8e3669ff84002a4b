"""Heights, gates and ports, from the files to a city's times."""

import gzip
from datetime import datetime

import numpy as np
import pytest

from cities.base import InputError
from cities.editing.imports.sources import SourceFiles, read_sources
from cities.travel.network import Network
from cities.travel.times import seconds
from storage.cities.proposals import Import
from tests.cities.osm.sketch import Sketch, as_json, at

PLACES = "name,lat,lon,kind\nPort,{},{},origin\nTower,{},{},landmark".format(
    *at(50, 50), *at(50, 1050)
)


async def imported(office, **files):
    sources = read_sources(SourceFiles(**files), office.cities.folder)
    return await office.change(Import.of(office.cities.folder, sources))


def hillside(office, name="N45E010"):
    """It rises northwards, by 5 m a cell."""
    path = office.folder / f"{name}.hgt.gz"
    cells = np.repeat(5 * np.arange(1201)[::-1], 1201).astype(">i2")
    path.write_bytes(gzip.compress(cells.tobytes(), 1))
    return (path,)


def street(office, end):
    sketch = Sketch(office.folder)
    sketch.street((50, 50), (50, 1050))
    sketch.street((50, 1050), (end, 1050))
    return as_json(sketch.elements)


async def climb(office):
    city = await office.city()
    return Network(city, city.places).hop(*(place.id for place in city.places)).climb


async def test_heights_come_after_the_map_and_outlast_it(office):
    await office.send(osm=street(office, 300), places=PLACES)
    assert await climb(office) is None
    await imported(office, heights=hillside(office))
    assert await climb(office) == pytest.approx(54, abs=5)
    await office.send(osm=street(office, 600))
    assert await climb(office) == pytest.approx(54, abs=5)
    assert any("SRTM" in line for line in (await office.city()).credits)


async def test_heights_that_cannot_be_used_are_refused(office):
    await office.send(places=PLACES)
    with pytest.raises(InputError, match="Import a map too"):
        await imported(office, heights=hillside(office))
    await office.send(osm=street(office, 300))
    with pytest.raises(InputError, match="lies on N45E010"):
        await imported(office, heights=hillside(office, "N45E011"))


@pytest.mark.parametrize(
    ("fault", "hour", "minutes"), [("R30", 10, 8), ("R30", 17, 32), ("R33", 10, 35)]
)
async def test_reported_walks(office, shared_data, fault, hour, minutes):
    folder = shared_data / "faults" / fault
    await imported(office, osm=folder / "map.osm", places=(folder / "places.csv",))
    times = seconds(await office.city(), "walk", datetime.fromisoformat(f"2027-01-12T{hour}:00"))
    assert round(times[0][1] / 60) == minutes


async def test_boats_without_a_map_warn_of_walks_over_water(office, shared_data):
    folder = shared_data / "faults" / "R49"
    await imported(office, gtfs=(folder / "feed",), places=(folder / "places.csv",))
    city = await office.city()
    assert "may cross water" in str(Network(city, city.places, mode="walk").notes[0])
