"""Reading a line against a plan for Bari, as the chat does."""

from dataclasses import replace
from datetime import UTC, date, datetime

from bot.reading.line import read_line
from bot.reading.result import Context
from cities.bundled import bari
from cities.index import CityIndex
from cities.model import City, Place
from solver.trip import Trip

TUESDAY = datetime(2027, 5, 11, 6, tzinfo=UTC)
CASTLE, BASILICA, CATHEDRAL, MUSEUM = "4", "2", "3", "santa-scolastica"
BARI = bari()
SAO_PAULO = City(
    id="sp",
    name="São Paulo",
    timezone="America/Sao_Paulo",
    places=[
        Place(id="luz", name="Estação da Luz", lat=-23.5, lon=-46.6, kind="origin", hub="station"),
        Place(id="rua", name="Rua 25 de Março", lat=-23.5, lon=-46.6),
        Place(id="may", name="Praça 1 May", lat=-23.5, lon=-46.6),
    ],
)
NAMESAKES = [SAO_PAULO.but(id=name.lower(), name=name) for name in ("Nice", "Porto", "Rome")]
CITIES = {city.id: city for city in (BARI, SAO_PAULO, *NAMESAKES)}
BLANK = Context(
    BARI,
    Trip(city="bari", origin="port"),
    TUESDAY,
    screen="origin",
    cities=CityIndex.of(CITIES.values()),
)
PLANNED = replace(
    BLANK,
    trip=BLANK.trip.but(date=date(2027, 5, 12), leave="9:00", back="17:00"),
    stops=(CASTLE, CATHEDRAL, BASILICA, "8"),
    screen="plan",
)


def read(line, context=PLANNED, **changes):
    context = replace(context, **changes)
    reading = read_line(line, context)
    if reading.city in (None, context.city.id):
        return reading
    city = CITIES[reading.city]
    trip = Trip(city=city.id, origin=city.origins[0].id)
    return read_line(line, replace(context, city=city, trip=trip, stops=(), focus=None))


def wished(line, context=PLANNED, **changes):
    """The wishes as JSON, with times as "16:30"."""
    fields = read(line, context, **changes).wishes.model_dump(mode="json", exclude_defaults=True)
    is_time = ("leave", "back", "lunch_from", "lunch_until", "last_tender")
    return {name: value[:5] if name in is_time else value for name, value in fields.items()}
