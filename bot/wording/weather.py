"""A day's weather in a few words."""

from datetime import time
from itertools import groupby

from bot.chat.screen import inline, link
from bot.language import _
from bot.wording.units import clock
from cities.outside.forecast import Weather

_MOST_SPELLS = 2


def weather_text(weather: Weather) -> str:
    """Such as "rain 14:00–16:00, 19° (MET Norway)". The licence asks for the credit."""
    spells = [
        [hour for _n, hour in run]
        for _gap, run in groupby(enumerate(weather.wet_hours), lambda pair: pair[1] - pair[0])
    ]
    spans = (f"{clock(time(run[0]))}–{clock(time((run[-1] + 1) % 24))}" for run in spells)
    if len(spells) > _MOST_SPELLS:
        sky = _("showers")
    elif spells:
        sky = _("rain {hours}", hours=", ".join(spans))
    else:
        sky = _("dry and very hot") if weather.hot_hours else _("dry")
    credit = link("MET Norway", "https://www.met.no/en/free-meteorological-data")
    return inline(f"{sky}, {weather.warmest} °C (", credit, ")", separator="")
