"""`giro plan`: a trip file in, its days out."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bot.cli.terminal import say
from cities.base import InputError, text

if TYPE_CHECKING:
    from cities.model import City
    from solver.plans import Plan
    from solver.trip import Trip


class Method(StrEnum):
    best = "best"
    paper = "paper"


def plan(
    trip_file: Annotated[
        Path, typer.Argument(metavar="TRIP.json", help="The trip or journey to plan.")
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print the plan as JSON.")] = False,
    method: Annotated[Method, typer.Option(help="Ours, or the published one.")] = Method.best,
    maps: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the first option's maps here.")
    ] = None,
) -> None:
    """Plan a trip, or a journey of several days, from a file."""
    import asyncio
    import json

    from bot.planning import draw_maps
    from bot.settings import load_settings
    from cities.documents import load, read_json
    from solver.journeys.model import Journey
    from solver.journeys.planner import plan_journey
    from solver.planner import plan as plan_trip
    from solver.trip import Trip

    settings = load_settings()
    is_journey = isinstance(fields := read_json(trip_file), dict) and "days" in fields
    journey = load(Journey, trip_file) if is_journey else None
    trips = journey.days if journey else (load(Trip, trip_file),)
    cities = {
        id_: asyncio.run(_city(settings.data, id_)) for id_ in dict.fromkeys(t.city for t in trips)
    }
    if journey:
        whole = plan_journey(journey, cities, method.value)
        trips, plans, document = whole.trips, whole.days, whole.document()
    else:
        plans = (plan_trip(trips[0], cities[trips[0].city], method.value),)
        document = plans[0].document()
    for number, (trip, days) in enumerate(zip(trips, plans, strict=True), 1):
        city = cities[trip.city]
        if maps is not None and days.options:
            pictures = draw_maps(city, trip, days.options[0], settings)
            _write_maps(maps, pictures, prefix=f"{number}-" if journey else "")
        heading = [*[""] * (number > 1), f"Day {number}: {city.name}"] if journey else []
        for line in () if as_json else (*heading, *_report(city, trip, days)):
            say(line)
    if as_json:
        print(json.dumps(document, indent=1))


async def _city(data: Path, city_id: str) -> "City":
    from storage.cities import open_cities

    async with open_cities(data) as cities:
        return await cities.latest(city_id)


def _write_maps(folder: Path, maps: list[bytes], prefix: str) -> None:
    names = ["outward", "return"] if len(maps) == 2 else ["day"]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, picture in zip(names, maps, strict=True):
            (folder / f"{prefix}{name}.png").write_bytes(picture)
    except OSError as error:
        cause = error.strerror or str(error)
        raise InputError(
            text("--maps: cannot write to {folder}: {cause}.", folder=str(folder), cause=cause)
        ) from None


def _report(city: "City", trip: "Trip", days: "Plan") -> list[str]:
    from markupsafe import Markup

    from bot.chat.screen import lines, paragraphs
    from bot.wording.options import offer_text, option_text, trouble_text
    from bot.wording.plan import day_text

    options = [option_text(city, trip, option, n) for n, option in enumerate(days.options, 1)]
    has_choice = len(options) > 1 or not days.as_asked.fits
    page = paragraphs(
        trouble_text(city, trip, days),
        lines(*options) if has_choice else None,
        lines(*(offer_text(city, trip, offer) for offer in days.offers)),
        day_text(city, trip, days.options[0]) if days.options else None,
        lines(*map(str, days.notes)),
        "No better day exists." if days.proven and days.options else None,
    )
    return [
        "  " * line.startswith("\u2003") + Markup(line).striptags() for line in page.split("\n")
    ]
