from datetime import UTC, date, datetime, time, timedelta

from solver.trip import Trip
from storage import ownership
from storage.database import Database
from storage.trips import TripRecord, load_trip, save_trip

NOW = datetime(2027, 1, 1, tzinfo=UTC)


async def test_a_trip_is_kept_until_both_its_last_change_and_its_day_are_long_past(tmp_path):
    days = {1: date(2027, 1, 2), 2: date(2027, 9, 1)}
    async with Database.open(tmp_path) as database:
        async with database.transaction() as tx:
            for number, day in days.items():
                trip = Trip(city="bari", origin="port", date=day, leave=time(9), back=time(16))
                save_trip(tx, TripRecord(id=number, chat_id=7, trip=trip, city_version=1), NOW)

        async def kept_after(elapsed):
            async with database.transaction() as tx:
                await ownership.expire(tx, NOW + timedelta(days=elapsed), timedelta(days=90))
            return [number for number in days if await load_trip(tx, 7, number)]

        assert [await kept_after(elapsed) for elapsed in (89, 100, 340)] == [[1, 2], [2], []]


async def test_every_table_has_an_owner_or_is_known_to_hold_nothing_personal(tmp_path):
    impersonal = {"city_versions", "closed_reports", "inbox", "moved_chats", "sqlite_sequence"}
    impersonal |= {"city_entries", "city_uses", "fetched_cities"}
    async with Database.open(tmp_path) as database:
        rows = await database.rows(
            "SELECT name FROM sqlite_master t WHERE type = 'table' AND NOT EXISTS ("
            "SELECT 1 FROM pragma_table_info(t.name) WHERE name IN ('chat_id', 'user_id') UNION "
            "SELECT 1 FROM pragma_foreign_key_list(t.name) WHERE on_delete = 'CASCADE')"
        )
    assert {row[0] for row in rows} == impersonal
