"""The admins' queue of places that travellers found closed."""

from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from cities.base import InputError
from cities.model import City, Place
from storage.cities import CityStore
from storage.database import Transaction


class Report(NamedTuple):
    serial: int
    city: City
    place: Place
    day: date
    travellers: int


def report_closed(tx: Transaction, city_id: str, place_id: str, day: date) -> None:
    tx.write(
        "INSERT INTO closed_reports (city_id, place_id, day) VALUES (?, ?, ?)"
        " ON CONFLICT DO UPDATE SET count = count + 1",
        (city_id, place_id, day.isoformat()),
    )


async def open_reports(tx: Transaction, cities: Iterable[City]) -> list[Report]:
    """The newest first, since today's can still spare someone a walk."""
    rows = await tx.rows(
        "SELECT serial, city_id, place_id, day, count FROM closed_reports"
        " ORDER BY day DESC, count DESC, serial"
    )
    by_id = {city.id: city for city in cities}
    return [
        Report(serial, city, city.by_id[place_id], date.fromisoformat(day), count)
        for serial, city_id, place_id, day, count in rows
        if (city := by_id.get(city_id)) and place_id in city.by_id
    ]


async def waiting_reports(cities: CityStore) -> list[Report]:
    """Of all cities but the removed and the damaged."""
    tx, reported = cities.database.transaction(), []
    for (city_id,) in await tx.rows("SELECT DISTINCT city_id FROM closed_reports"):
        with suppress(InputError):
            reported.append(await cities.latest(city_id))
    return await open_reports(tx, reported)


def settle_report(tx: Transaction, serial: int) -> None:
    tx.write("DELETE FROM closed_reports WHERE serial = ?", (serial,))
