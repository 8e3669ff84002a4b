"""How to get from one stop to the next."""

from bot.chat.screen import inline, lines
from bot.language import _
from bot.wording.units import duration, local_clock
from cities.model import City
from cities.travel.hop import Hop, Ride

_SIGNS = {"bus": "🚌", "tram": "🚋", "metro": "🚇", "train": "🚆", "ferry": "⛴", "other": "🚌"}


def line_name(ride: Ride) -> str:
    return {
        "bus": _("bus {line}", line=ride.line),
        "tram": _("tram {line}", line=ride.line),
        "metro": _("metro {line}", line=ride.line),
        "train": _("train {line}", line=ride.line),
        "ferry": _("ferry {line}", line=ride.line),
        "other": _("line {line}", line=ride.line),
    }[ride.vehicle]


def departure(ride: Ride, city: City) -> str:
    line, time = line_name(ride), local_clock(ride.departs, city)
    if ride.estimated:
        return _("{line} at about {time}", line=line, time=time)
    return _("{line} at {time}", line=line, time=time)


def ride_words(ride: Ride, city: City) -> str:
    return _(
        "{departure} from {start} to {end}",
        departure=departure(ride, city),
        start=ride.from_stop,
        end=ride.to_stop,
    )


def rides_words(hop: Hop, city: City) -> str:
    """With their stops, as the last way back need not be the one in the plan."""
    return "; ".join(ride_words(ride, city) for ride in hop.rides)


def hop_words(hop: Hop) -> str:
    """The mode and the minutes, as plain text."""
    time = duration(hop.minutes)
    if hop.estimated:
        time = _("about {time}", time=time)
    if hop.mode == "walk":
        return _("walk {time}", time=time)
    if hop.mode == "taxi":
        return _("taxi {time}, incl. {wait} wait", time=time, wait=duration(hop.wait))
    if hop.rides:
        return _("{time} door to door", time=time)
    if hop.wait:
        return _("ride {time}, incl. {wait} wait", time=time, wait=duration(hop.wait))
    return _("ride {time}", time=time)


def hop_sign(hop: Hop) -> str:
    if hop.mode != "transit":
        return "🚶" if hop.mode == "walk" else "🚕"
    return _SIGNS[hop.rides[0].vehicle if hop.rides else "bus"]


def hop_text(hop: Hop, city: City, indent: str = "") -> str:
    """For the chat: the hop in a line, and a line more for each ride."""
    summary = inline(f"{indent}{hop_sign(hop)} {hop_words(hop)}")
    return lines(summary, *(f"{indent}↳ {ride_words(ride, city)}" for ride in hop.rides))
