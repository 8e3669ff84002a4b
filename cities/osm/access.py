"""Where a visitor may walk, when, and where without steps."""

import re

from cities.osm.elements import Tags, has, tagged
from cities.streets.gates import ALWAYS, Clause
from cities.streets.links import Trait

_FOR_WALKERS = "footway pedestrian steps corridor platform elevator"
_STREETS = """living_street residential road unclassified tertiary tertiary_link secondary
    secondary_link primary primary_link trunk trunk_link"""
_WALKED = f"{_FOR_WALKERS} {_STREETS} path service track"
_NOT_BUILT = "construction proposed planned abandoned disused razed"
OPEN = "yes designated official permissive destination customers"
_BARRED = "no private military employees"
_FOR_SOME = "permit agricultural forestry delivery emergency bus psv residents"
"""On a street or a footway these keep out other vehicles, and nobody on foot."""
_CLIMBS = "demanding_mountain_hiking alpine_hiking demanding_alpine_hiking difficult_alpine_hiking"
_STEEP_PERCENT = 10

_CONDITIONAL = re.compile(r"(\w+)\s*@\s*(?:\(((?:[^()]|\([^()]*\))*)\)|([^;]*))")
_OF_VEHICLES = re.compile(r"weight|length|height|width|axleload")


def way_traits(tags: Tags) -> Trait:
    traits = _traits(tags)
    for trait, holds in (
        (Trait.WALKED, _is_walkable(tags)),
        (Trait.PRIVATE, tagged(tags, highway="trunk trunk_link") and not _has_pavement(tags)),
        (Trait.OUTLINE, has(tags, "area") or "type" in tags or _is_car_park(tags)),
        (Trait.STAIRS, tagged(tags, highway="steps")),
        (Trait.COVERED, is_underground(tags) or _is_on_another_floor(tags)),
        (Trait.OFF_GROUND, is_underground(tags) or has(tags, "bridge", "indoor", "conveying")),
        (Trait.OFF_GROUND, tagged(tags, highway="corridor elevator", man_made="pier")),
        (Trait.CARRIES, has(tags, "conveying")),
        (Trait.STEEP, _percent(tags.get("incline", "")) >= _STEEP_PERCENT),
        (Trait.ONLY_FORWARD, tagged(tags, conveying="forward") or tags.get("oneway:foot") == "yes"),
        (
            Trait.ONLY_BACKWARD,
            tagged(tags, conveying="backward") or tags.get("oneway:foot") == "-1",
        ),
    ):
        if holds:
            traits |= trait
    return traits


def node_traits(tags: Tags) -> Trait:
    is_wall = tagged(tags, barrier="wall fence", entrance="emergency")
    is_wall &= not tagged(tags, foot=OPEN, access=OPEN)
    is_passed = not (is_wall or tagged(tags, foot="no", access="military") or has(tags, "locked"))
    return _traits(tags) | (Trait.WALKED if is_passed or _opens_at_times(tags) else 0)


def _traits(tags: Tags) -> Trait:
    """Those that a way and a node along it may both have."""
    traits = Trait.STEP_FREE if is_step_free(tags) else Trait(0)
    if is_shut(tags) and not _opens_at_times(tags):
        traits |= Trait.PRIVATE
    return traits | Trait.LIFT | Trait.CARRIES if tagged(tags, highway="elevator") else traits


def _is_walkable(tags: Tags) -> bool:
    is_paved = tagged(tags, man_made="pier", railway="platform") or _is_car_park(tags)
    if not (is_paved or "highway" in tags) or tagged(tags, highway=_NOT_BUILT, sac_scale=_CLIMBS):
        return False
    if tagged(tags, foot=OPEN):
        return True
    is_forbidden = tagged(tags, foot="no use_sidepath", access="military")
    if (is_forbidden and not _opens_at_times(tags)) or has(tags, "motorroad"):
        return False
    return is_paved or tagged(tags, highway=_WALKED) or _has_pavement(tags)


def _has_pavement(tags: Tags) -> bool:
    sides = {f"sidewalk:{side}": "yes" for side in ("both", "left", "right")}
    return tagged(tags, foot=OPEN, sidewalk="both left right yes", **sides)


def _is_car_park(tags: Tags) -> bool:
    is_open_air = tags.get("parking", "surface") == "surface" and not has(tags, "building")
    return tagged(tags, amenity="parking") and is_open_air


def is_shut(tags: Tags) -> bool:
    if "foot" in tags and tagged(tags, foot=f"{OPEN} {_BARRED} {_FOR_SOME}"):
        return not tagged(tags, foot=OPEN)
    is_public = tagged(tags, highway=f"{_FOR_WALKERS} {_STREETS}", barrier="bollard block")
    return tagged(tags, access=_BARRED if is_public else f"{_BARRED} {_FOR_SOME}")


def hours_of(tags: Tags) -> list[Clause]:
    """When a way or a gate can be passed on foot. Empty if that never changes."""
    shut = is_shut(tags) or has(tags, "locked")
    clauses = _clauses(tags)
    if shut and not _opens_at_times(tags):
        return []
    return [(False, ALWAYS), *clauses] if shut else clauses


def _opens_at_times(tags: Tags) -> bool:
    return any(opens for opens, _ in _conditions(tags)) or (
        has(tags, "locked") and "opening_hours" in tags and not is_shut(tags)
    )


def _clauses(tags: Tags) -> list[Clause]:
    clauses: list[Clause] = []
    # A market's or a shop's hours are not those of the street that it is mapped on.
    is_passage = has(tags, "highway", "barrier", "entrance", "man_made")
    if is_passage and not has(tags, "amenity", "shop"):
        if (hours := tags.get("opening_hours", ALWAYS)) != ALWAYS:
            clauses = [(False, ALWAYS), (True, hours)]
        elif has(tags, "seasonal"):
            clauses = [(False, ALWAYS), (True, tags["seasonal"])]
    clauses += _conditions(tags)
    return clauses if is_shut(tags) or not all(opens for opens, _ in clauses) else []


def _conditions(tags: Tags) -> list[Clause]:
    """Where a road says who may walk, its general conditions are for vehicles."""
    clauses = []
    is_for_vehicles = tagged(tags, foot=OPEN) and tagged(tags, highway=_STREETS)
    for key in ("access:conditional", "foot:conditional", "locked:conditional")[is_for_vehicles:]:
        for value, bracketed, bare in _CONDITIONAL.findall(tags.get(key, "")):
            when = (bracketed or bare).strip()
            if value in f"{OPEN} {_BARRED}".split() and not _OF_VEHICLES.search(when):
                clauses.append(((value in OPEN.split()) != key.startswith("locked"), when))
    return clauses


def is_step_free(tags: Tags) -> bool:
    """For a way or for a node along one."""
    if tagged(tags, wheelchair="yes designated") or has(tags, "ramp:wheelchair"):
        return True
    return not tagged(
        tags,
        highway="steps",
        wheelchair="no",
        barrier="stile turnstile full-height_turnstile kissing_gate step",
        kerb="raised",
    )


def is_underground(tags: Tags) -> bool:
    return has(tags, "tunnel") and tags["tunnel"] != "building_passage"


def _is_on_another_floor(tags: Tags) -> bool:
    return not {"0", "0.5"} & set(re.findall(r"[\d.]+", tags.get("level", "0")))


def _percent(incline: str) -> float:
    found = re.fullmatch(r"[-+]?(\d+(?:\.\d+)?) ?(%|°)", incline)
    return float(found[1]) * (1.75 if found[2] == "°" else 1) if found else 0
