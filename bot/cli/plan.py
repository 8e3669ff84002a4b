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
    trip_file: Annotated[Path, typer.Argument(metavar="TRIP.json", help="The trip to plan.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the plan as JSON.")] = False,
    method: Annotated[Method, typer.Option(help="Ours, or the published one.")] = Method.best,
    maps: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the first option's maps here.")
    ] = None,
) -> None:
    """Plan a trip from a file."""
    import asyncio
    import json

    from bot.planning import draw_maps, make_plan
    from bot.settings import load_settings
    from cities.documents import load
    from solver.trip import Trip

    settings = load_settings()
    trip = load(Trip, trip_file)
    city = asyncio.run(_city(settings.data, trip.city))
    days = make_plan(trip, city, method.value)
    if maps is not None and days.options:
        _write_maps(maps, draw_maps(city, trip, days.options[0], settings))
    if as_json:
        print(json.dumps(days.document(), indent=1))
        return
    for line in _report(city, trip, days):
        say(line)


async def _city(data: Path, city_id: str) -> "City":
    from storage.cities import open_cities

    async with open_cities(data) as cities:
        return await cities.latest(city_id)


def _write_maps(folder: Path, maps: list[bytes]) -> None:
    names = ["outward", "return"] if len(maps) == 2 else ["day"]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, picture in zip(names, maps, strict=True):
            (folder / f"{name}.png").write_bytes(picture)
    except OSError as error:
        cause = error.strerror or str(error)
        raise InputError(
            text("--maps: cannot write to {folder}: {cause}.", folder=str(folder), cause=cause)
        ) from None


def _report(city: "City", trip: "Trip", days: "Plan") -> list[str]:
    from markupsafe import Markup

    from bot.chat.screen import lines, paragraphs
    from bot.wording.day import day_text
    from bot.wording.options import offer_text, option_text, trouble_text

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
