"""A town whose day is easy to reckon: four sights in a row, 500 m and 10 minutes apart."""

import sqlite3
from contextlib import closing
from datetime import datetime, time

from bot.chat.actions import Stamp, encode
from bot.flows.day.actions import StartDay
from solver.planner import plan
from solver.plans import Plan
from solver.trip import Trip
from storage.database import Database
from storage.trips import TripRecord, new_trip_id, save_trip
from tests.bot.maps.towns import tour, town
from tests.support.fixtures import TUESDAY_MORNING
from tests.support.stored_cities import store_city

_ROW = town([(500 * n, 0) for n in range(1, 5)], ["Abbey", "Baths", "Castle", "Dome <&>"])
TOWN = _ROW.but(
    places=[
        _ROW.places[0],
        *(place.but(stay=60, score=10 - n) for n, place in enumerate(_ROW.places[1:])),
    ],
    # Going back is a little slower, so that the best order is always A, B, C, D.
    walk=[[10 * abs(b - a) + (0 < b < a) for b in range(5)] for a in range(5)],
)


def at(clock, day=11):
    return datetime.combine(
        TUESDAY_MORNING.replace(day=day), time.fromisoformat(clock), TUESDAY_MORNING.tzinfo
    )


async def planned(person, **fields):
    """Give the person's chat a saved plan: A 09:10, B 10:20, C 11:30, D 12:40, back at 14:20.

    With the deadline at 15:00 and its buffer, ten minutes are to spare.
    """
    trip, option = tour(TOWN, **{"leave": "09:00", "back": "15:00"} | fields)
    as_asked = {"fits": True, "outward": option.outward, "return": option.return_}
    record = TripRecord(
        id=new_trip_id(),
        chat_id=person.chat.id,
        trip=trip,
        city_version=1,
        plan=Plan(as_asked=as_asked, options=[option]),
        chosen=0,
    )
    async with Database.open(person.telegram.data) as database, database.transaction() as tx:
        save_trip(tx, record, TUESDAY_MORNING)
    await person.send("/trips")
    await person.tap("Town")
    return person


async def started(telegram, city, **fields):
    """Someone who has just started the planner's own day in a city, from 09:00 to 15:00."""
    if city is not TOWN:
        await store_city(telegram.data, city)
    times = {"date": "2027-05-11", "leave": "09:00", "back": "15:00"}
    trip, person = Trip(city=city.id, origin="pier", **times | fields), await telegram.person()
    ids = {"id": new_trip_id(), "chat_id": person.chat.id, "city_version": 1}
    record = TripRecord(**ids, trip=trip, plan=plan(trip, city), chosen=0)
    async with Database.open(telegram.data) as database, database.transaction() as tx:
        save_trip(tx, record, TUESDAY_MORNING)
    await telegram.set_time(at("09:00"))
    await person.send("/trips")
    await person.tap_data(encode(StartDay(), Stamp(record.id)))
    return person


def stored(telegram):
    """Everything in the database, as text."""
    (path,) = telegram.data.glob("*.db")
    with closing(sqlite3.connect(path)) as database:
        return "\n".join(database.iterdump())


async def tap_above(person, label):
    """A button of a message that is not the latest."""
    holders = (m for m in person.messages[::-1] if any(label in b["text"] for b in m.buttons))
    await person.tap(label, next(holders))


def data_of(person, label):
    return person.button(label)[1]["callback_data"]


async def sent_by(telegram, moment):
    """The new messages, which make a phone ring, that moving the clock brings."""
    before = len(telegram.calls("sendMessage"))
    await telegram.set_time(moment)
    return "\n".join(call.parameters["text"] for call in telegram.calls("sendMessage")[before:])
