"""The real cities, each imported at most once in a test run, with the one command an admin uses."""

import asyncio
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from filelock import FileLock

from storage.cities import open_cities

SHARED_CITIES = ("bari", "monaco", "helsinki", "sao-paulo", "porto-alegre")


class SharedCities:
    """`shared_cities("monaco")` is the `City`. `.data` is their data folder: copy it to edit."""

    def __init__(self, sources, folder, more_options=None):
        self._more_options = more_options or {}
        self._sources = sources
        self._folder = folder
        self.data = folder / "data"

    def __call__(self, city_id):
        self.import_output(city_id)
        # On a thread, so that async tests can call this too.
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(asyncio.run, self._latest(city_id)).result()

    def import_output(self, city_id):
        log = self._folder / f"{city_id}.log"
        with FileLock(self._folder / f"{city_id}.lock"):
            if not log.exists():
                log.write_text(self._import(city_id), encoding="utf-8")
        return log.read_text(encoding="utf-8")

    def _import(self, city_id):
        patterns = {"--osm": "*.osm.pbf", "--gtfs": "*-gtfs.zip", "--places": "places.csv"}
        options = [
            f"{option}={path}"
            for option, pattern in patterns.items()
            for path in sorted((self._sources / city_id).glob(pattern))
        ]
        more = self._more_options.get(city_id, ())
        done = subprocess.run(
            [sys.executable, "-m", "bot", "city", "import", city_id, *options, *more],
            env=os.environ | {"GIRO_DATA": str(self.data)},
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
        return done.stderr + done.stdout

    async def _latest(self, city_id):
        async with open_cities(self.data) as cities:
            return await cities.latest(city_id)


@pytest.fixture(scope="session")
def shared_cities(shared_data, tmp_path_factory):
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "shared-cities"
    folder.mkdir(exist_ok=True)
    return SharedCities(shared_data / "cities", folder)
