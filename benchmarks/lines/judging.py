"""The verdict on what became of a line, going by its right result (see `labels`)."""

from collections.abc import Iterator
from datetime import timedelta
from typing import NamedTuple

from solver.edits import must_sees
from solver.trip import Lunch

PLACES = {
    "aquarium": "Musée Océanographique",
    "palace": "Palais princier",
    "cathedral": "Cathédrale",
    "casino": "Casino de Monte",
    "japanese": "Jardin Japonais",
    "exotic": "Jardin Exotique",
    "beach": "Plage Larvotto",
    "stadium": "Stade Louis",
    "cars": "Musée naval",
    "market": "Marché de la Condamine",
    "fort": "Fort Antoine",
    "hall": "Salle d'Exposition",
    "martin": "Jardins de Saint-Martin",
}
DEADLINE = ("back", "ship", "buffer", "tender")
_KINDS = {"museum": {"museum", "gallery"}, "church": {"church", "cathedral"}}
_KINDS |= {kind: {kind} for kind in ("park", "beach")}
_PLAIN = {"ship_ahead": "ship", "tender_minutes": "tender", "max_walk_km": "km"}
_PLAIN |= {"max_stops": "stops", "spending_cap": "cap"}
_PLAIN |= {name: name for name in ("leave", "back", "buffer", "mode", "pace", "cuisine", "diet")}


class Outcome(NamedTuple):
    trip: object
    answers: set[str]
    """Each as "topic" or "topic:place id"."""
    has_buttons: bool


class Judge:
    def __init__(self, city, trip, option, today):
        self._city, self._trip, self._option, self._today = city, trip, option, today
        stops = [visit.place for visit in option.visits]
        self._ids = {f"#{n}": stop for n, stop in (*enumerate(stops, 1), (-1, stops[-1]))}
        self._ids |= {place.hub: place.id for place in reversed(city.origins)}
        for alias, name in PLACES.items():
            self._ids[alias] = next(one.id for one in city.sights if one.name.startswith(name))

    def verdict(self, right: str, outcome: Outcome) -> str:
        """ "done", "asked", "misread", or "deadline" for a misreading that touches the deadline."""
        changes = self.changes(outcome.trip)
        meant = [set(map(self._with_ids, way.split())) for way in right.split(" / ")]
        if any(self._is_done(facts, changes, outcome) for facts in meant):
            return "done"
        if not changes:
            topics = {answer.partition(":")[0] for answer in outcome.answers}
            wrong_answer = topics - {"cannot", "open", "days"} and not outcome.has_buttons
            return "misread" if wrong_answer else "asked"
        wrong = changes ^ meant[0]
        return "deadline" if any(fact.startswith(DEADLINE) for fact in wrong) else "misread"

    def changes(self, after) -> set[str]:
        if after.city != self._trip.city or after.date is None:
            return {"elsewhere"}
        before, facts = self._trip, set(self._place_changes(after))
        for field, name in _PLAIN.items():
            if (value := getattr(after, field)) != getattr(before, field):
                shown = f"{value:%H:%M}" if hasattr(value, "hour") else value
                facts.add(f"{name}={shown:g}" if isinstance(shown, float) else f"{name}={shown}")
        for flag in ("step_free", "indoor", "taxi_back", "rest", "dinner", "optional"):
            facts |= {flag} if getattr(after, flag) != getattr(before, flag) else set()
        for end in ("origin", "end", "first", "last"):
            if (place := getattr(after, end)) != getattr(before, end):
                facts.add(f"{end}{'=' if end in ('origin', 'end') else ':'}{place}")
        if after.date != before.date:
            facts.add(f"date=+{(after.date - self._today) // timedelta(days=1)}")
        if after.taxi != before.taxi:
            facts.add(f"taxi={'yes' if after.taxi else 'no'}")
        if after.hop_modes != before.hop_modes:
            facts.add("hop")
        if after.lunch != before.lunch:
            lunch = after.lunch
            moved = lunch and lunch.earliest != Lunch().earliest
            facts.add(
                f"lunch={lunch.earliest:%H:%M}" if moved else f"lunch={'yes' if lunch else 'no'}"
            )
        return facts | {f"like:{one}" for one in after.interests if one not in before.interests}

    def _place_changes(self, after) -> Iterator[str]:
        before, skipped = self._trip, set(after.skip) - set(self._trip.skip)
        musts = set(must_sees(after)) - set(must_sees(before))
        for name, kinds in _KINDS.items():
            every = {place.id for place in self._city.sights if place.kind in kinds} - musts
            if len(every) > 1 and every <= skipped:
                skipped -= every
                yield f"no:{name}"
        yield from (f"skip:{place}" for place in skipped)
        yield from (f"stay:{place}={minutes}" for place, minutes in after.stays.items())
        pins = {pin.id for pin in after.pins}
        yield from ["pin"] * bool(pins & musts)
        after = after.but(bookings={k: v for k, v in after.bookings.items() if k not in pins})
        yield from (f"ticket:{place}={time:%H:%M}" for place, time in after.bookings.items())
        implied = {*pins, *after.bookings, *after.stays, after.first, after.last}
        yield from (f"must:{place}" for place in musts - implied)

    def _is_done(self, facts: set[str], changes: set[str], outcome: Outcome) -> bool:
        answers = {fact[1:] for fact in facts if fact[0] == "?"}
        if facts & {"offer", "ask"}:
            return not changes and (outcome.has_buttons or "ask" in facts)
        wanted = {self._in_numbers(fact, changes) for fact in facts if fact[0] != "?"}
        wanted -= {f"must:{fact[5:].partition('=')[0]}" for fact in facts if fact[:5] == "stay:"}
        implied = (
            {"lunch=yes"} if any(fact.startswith(("cuisine", "diet")) for fact in facts) else set()
        )
        if any(fact.startswith("date") for fact in facts):
            # Another day may have other times, and the bot may ask for them.
            implied |= {"leave=None", "back=None"}
        given = outcome.answers | {answer.partition(":")[0] for answer in outcome.answers}
        given |= {"way_back"} if "home" in given else set()
        return changes - implied == wanted - implied and answers <= given

    def _in_numbers(self, fact: str, changes: set[str]) -> str:
        """The change that makes a comparative true, if there is one."""
        name, _, what = fact.partition(":")
        limits = {
            "walk": ("km=", lambda n: n < 0.8 * self._option.walk_metres / 1000),
            "stops": ("stops=", lambda n: n < len(self._option.visits)),
            "longer": (f"stay:{what}=", lambda n: n > self._stay(what)),
            "shorter": (f"stay:{what}=", lambda n: n < self._stay(what)),
        }
        start, holds = limits.get(name, (fact + "!", None))
        found = (
            one for one in changes if one.startswith(start) and holds(float(one[len(start) :]))
        )
        return next(found, fact)

    def _stay(self, place: str) -> int:
        return self._trip.stay_at(self._city.by_id[place])

    def _with_ids(self, fact: str) -> str:
        if fact.startswith(("origin=", "end=")):
            name, place = fact.split("=")
            return f"{name}={self._ids[place]}"
        name, colon, rest = fact.partition(":")
        place, equals, value = rest.partition("=")
        if "=" in name or name in ("no", "like", "walk", "stops") or not colon:
            return fact
        # A stop that the plan does not have can only be asked about.
        return f"{name}:{self._ids[place]}{equals}{value}" if place in self._ids else "ask"
