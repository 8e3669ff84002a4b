"""Where a day starts and where it ends."""

from bot.reading.clauses import QUANTITIES, Clause
from bot.reading.result import Draft
from bot.reading.tokens import Token
from cities.model import Place

_CUES = dict.fromkeys(("from", "start", "arrive", "leave", "berthed"), "origin")
_CUES |= dict.fromkeys(("finish", "back", "to", "departs"), "end")


def take_ends(clause: Clause, draft: Draft) -> None:
    """It leaves the verbs in the clause where they may also tell what a time is for."""
    _drop_old_end(clause)
    if clause.has("drop", "out", "more", "less", "shorter") and not clause.has(*_CUES, "time"):
        # "More time at the port" is about the harbour among the stops.
        for token in clause.all("place"):
            stops = tuple(place for place in token.places if place.id in draft.context.stops)
            token.places = stops if stops and token.place.is_origin else token.places
    if clause.has("not", "drop", "instead", "taxi", "taxis"):
        return
    for token in clause.all("place", "vehicle", "near"):
        if token not in clause.tokens:
            continue
        cue = _cue(token, clause)
        if token.kind == "vehicle":
            _by_vehicle(token, cue, clause, draft)
        elif token.kind == "near":
            _at_the_hotel(token, cue, clause, draft)
        elif token.place.is_origin or (cue and cue.kind == "from") or _is_asked_for(clause, draft):
            _at_place(token, cue, clause, draft)


def _drop_old_end(clause: Clause) -> None:
    """As in "finish at the station instead of the port"."""
    if instead := clause.find("instead"):
        at = clause.tokens.index(instead)
        new, old = Clause(clause.tokens[:at]), Clause(clause.tokens[at + 1 :])
        ends = [[one for one in side.all("place") if one.place.is_origin] for side in (new, old)]
        if all(ends) and new.has(*_CUES) and old.only("place", "at", "in", "to", "from"):
            clause.tokens = new.tokens


def _cue(token: Token, clause: Clause) -> Token | None:
    """The nearest before it, or else the verb that follows."""
    at, before = clause.tokens.index(token), clause.beside(token, -1)
    if before and before.kind == "from":
        return before
    nearest_first = (*reversed(clause.tokens[:at]), *clause.tokens[at + 1 :])
    verbs = (one for one in nearest_first if one.kind in _CUES.keys() - {"from", "to"})
    return next(verbs, before if before and before.kind == "to" else None)


def _is_asked_for(clause: Clause, draft: Draft) -> bool:
    return draft.context.screen == "origin" and clause.has("start") and not clause.has("first")


def _at_place(token: Token, cue: Token | None, clause: Clause, draft: Draft) -> None:
    sights = [place for place in token.places if not place.is_origin]
    if cue is None and sights and clause.has("want", "first", "last", "longer"):
        token.places = tuple(sights)
        return
    if clause.has("walk", "transit") and clause.has("to") and len(clause.all("place")) > 1:
        return
    if cue is None and draft.context.stops and _is_due_there(clause):
        cue = Token("back", token.first, token.first)
        clause.tokens.insert(0, cue)
    end = _CUES[cue.kind] if cue else "end" if clause.has("by", "before", "last") else None
    if end == "origin" and draft.context.stops and not token.place.is_origin:
        draft.either({"first": token.place.id}, {"origin": token.place.id})
    elif end is None and (draft.context.stops or "origin" in draft.fields):
        draft.either({"end": token.place.id}, {"origin": token.place.id})
    else:
        _wish(end or "origin", token.place, draft, by_name=not token.value)
    draft.unsure |= not token.sure
    clause.drop(token, *clause.all("last"))
    _spend(cue, clause)


def _is_due_there(clause: Clause) -> bool:
    """As in "we must be at the station at 16:20"."""
    hours = [one.time.as_departure().hour for one in clause.all("time") if one.time]
    is_plain = clause.only("place", "time", "at", "in", "is") and "wish" in clause.marks
    return is_plain and len(hours) == 1 and hours[0] >= 12


def _by_vehicle(token: Token, cue: Token | None, clause: Clause, draft: Draft) -> None:
    """ "Back at the ship" ends the day at the port, and "my train is at 5" at the station."""
    hub = next((place for place in draft.context.city.origins if place.hub == token.value), None)
    is_timed = clause.has(*QUANTITIES)
    sails = cue is None or (cue.kind == "leave" and token.first < cue.first)
    flies = token.value == "airport" and is_timed and (sails or (cue and cue.kind == "departs"))
    if hub is None and flies:
        # Nothing says how far the airport is, so no deadline follows from a flight.
        draft.ask("no_airport")
        draft.unsure = True
        clause.tokens.clear()
    if hub is None or (cue is None and not is_timed):
        return
    if sails and any(one.time and one.time.as_departure().hour < 12 for one in clause.tokens):
        return
    end = "end" if sails or cue is None else _CUES[cue.kind]
    if is_timed or (cue and cue.kind in ("from", "start", "finish", "arrive")):
        _wish(end, hub, draft, by_name=False)
    if cue and (cue.kind == "from" or (not is_timed and cue.kind in ("start", "finish", "arrive"))):
        clause.drop(token)
        _spend(cue, clause)


def _at_the_hotel(token: Token, cue: Token | None, clause: Clause, draft: Draft) -> None:
    if token.value != "hotel" or cue is None or clause.has("unknown", "town"):
        return
    trip = draft.context.trip
    if trip.origin not in (pin.id for pin in trip.pins):
        draft.ask("hotel", _CUES[cue.kind])
    elif _CUES[cue.kind] == "end" and trip.end:
        draft.wish(end=trip.origin)
    clause.drop(token)
    _spend(cue, clause)


def _wish(end: str, place: Place, draft: Draft, by_name: bool) -> None:
    """ "The port" is the one that the day already has, if it has one. A pin may be the berth."""
    context = draft.context
    origin = draft.fields.get("origin") or context.trip.origin
    so_far = context.place(origin if end == "origin" else context.trip.end or origin)
    is_there = so_far.hub == place.hub or (so_far in context.trip.pins and place.hub == "port")
    if by_name or not is_there:
        draft.wish(**{end: place.id})
    elif not context.stops and (end == "origin" or context.screen == "stay"):
        draft.wish(**{end: so_far.id})
    elif context.stops:
        draft.ask("as_it_is")


def _spend(cue: Token | None, clause: Clause) -> None:
    if cue and cue.kind == "from":
        clause.drop(cue, *clause.all("out"))
    if not clause.has(*QUANTITIES):
        clause.take(
            "start", "arrive", "leave", "berthed", "finish", "back", "out", "plan", "vehicle"
        )
