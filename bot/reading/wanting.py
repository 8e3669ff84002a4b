"""What a clause wants more of, less of, or none of.

Words such as "not" and "less" attach to the thing that they stand before, or failing that after.
They add up to a stance, and a table says what each stance on each thing means. A pair that is not
in the table stays unread, so no negation is ever dropped.
"""

from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import Any

from bot.reading.asking import IDLE
from bot.reading.clauses import Clause
from bot.reading.result import Context, Draft
from bot.reading.tokens import Token
from cities.kinds import KINDS
from solver.trip import Trip

FOR_KIDS = {"interests": ["family"], "pace": "relaxed"}

_MODIFIERS = (
    "forget",
    *("not", "drop", "seen", "out", "instead", "except", "swap", "want", "only", "maybe", "fine"),
    *("less", "more", "much", "toomuch", "longer", "shorter", "first", "last", "start", "finish"),
)
_SYNONYMS = {"seen": "drop", "out": "drop", "instead": "drop", "swap": "drop", "start": "first"}
_SYNONYMS |= {"finish": "last", "longer": "more", "shorter": "less"}
_STANCES = {
    frozenset(words.split()): stance
    for stance, ways in {
        "yes": ("", "not forget", "not drop except", "drop except", "not except"),
        "no": ("not", "drop", "forget", "except", "not more", "not fine", "drop more", "drop only"),
        "less": ("less", "toomuch", "less much", "not much", "not toomuch", "toomuch much"),
        "more": ("more", "more much"),
        **{word: (word,) for word in ("much", "only", "maybe", "fine", "first", "last")},
    }.items()
    for words in ways
}
_IDIOMS = {
    frozenset(("toomuch", "plan")): {"plan": "stops"},
    frozenset(("place", "back")): {"back": "want"},
    frozenset(("place", "changed")): {"changed": "swap"},
    frozenset(("lunch", "vehicle")): {"vehicle": "drop"},
}
"""Whole clauses: "too much for a day", "put the castle back", "change 3", "lunch on the ship"."""
_SWALLOWED = (
    ("seen", "", "before past"),
    ("first last", "", "leave changed"),
    ("place sort lunch rest indoor free kids cheap walk pace", "", "stops"),
    ("pace frail stepfree", "firm less toomuch not", "walk"),
    ("stairs", "", "hills"),
    ("transit taxi taxis", "less more toomuch", "between stops"),
    ("free", "not", "price"),
    ("diet", "not", "lunch"),
    ("lunch dinner", "", "rest hungry"),
)
"""Beside one of the first concepts and none of the second, the third add nothing."""
_LESS_WALKING = {"walking": "less"}
_EASIER = {"walking": "less", "pace": "relaxed", "step_free": True}
_MEANINGS: dict[str, dict[str, dict[str, Any]]] = {
    "walk": {
        "yes only": {"mode": "walk"},
        "no less": _LESS_WALKING,
        "more": {"walking": "more"},
    },
    "far": {"no less": _LESS_WALKING, "more": {"walking": "more"}},
    "transit": {
        "yes only more": {"mode": "transit"},
        "no less": {"mode": "walk"},
        "fine": {"mode": "fastest"},
    },
    "fastest": {"yes": {"mode": "fastest"}},
    "taxis": {"yes only more fine": {"taxi": True}, "no less": {"taxi": False, "taxi_back": False}},
    "taxi": {"only more fine": {"taxi": True}, "no less": {"taxi": False, "taxi_back": False}},
    "stairs": {"no less": {"step_free": True}, "fine": {"step_free": False}},
    "hills": {"no less": {"step_free": True}},
    "stepfree": {"yes only": {"step_free": True}},
    "indoor": {"yes only more": {"indoor": True}, "no less": {"indoor": False}},
    "pace:relaxed": {"yes more only": {"pace": "relaxed"}, "less": {"pace": "brisk"}},
    "pace:brisk": {"yes more": {"pace": "brisk"}, "no less": {"pace": "relaxed"}},
    "pace:normal": {"yes": {"pace": "normal"}},
    "stops": {"less": {"stops": "less"}, "more": {"stops": "more"}},
    "free": {"yes only more": {"spending_cap": 0}},
    "budget": {"no": {"no_cap": True}},
    "price": {"no": {"spending_cap": 0}},
    "lunch": {
        "yes maybe": {"lunch": True},
        "no": {"lunch": False},
        "more": {"lunch": True, "lunch_minutes": 90},
        "less": {"lunch": True, "lunch_minutes": 30},
    },
    "dinner": {"yes": {"dinner": True}, "no": {"dinner": False}},
    "rest": {"yes more": {"rest": True}, "no": {"rest": False}},
    "kids": {"yes more much": FOR_KIDS},
    "tender": {"no": {"tender_minutes": 0}},
}
_OFFERS: dict[str, list[dict[str, Any]]] = {
    "frail": [_EASIER, _LESS_WALKING, {"step_free": True}],
    "tired": [{"walking": "less", "stops": "less"}, {"taxi_back": True}],
    "rain": [{"indoor": True}],
    "hot": [{"indoor": True}, _LESS_WALKING],
    "cheap": [{"spending_cap": 0}],
}
_PLACES = ("place", "sort", "kind")
_TARGETS = (*(name.partition(":")[0] for name in _MEANINGS), *_OFFERS, *_PLACES, "cuisine", "diet")
_HOP_MODES = {"walk": "walk", "transit": "transit", "taxi": "taxi", "taxis": "taxi"}


@dataclass
class _Target:
    token: Token
    modifiers: list[Token] = field(default_factory=list)
    joint: str = ""
    """What ties it into a list with the one before it."""

    def has(self, kind: str) -> bool:
        return any(token.kind == kind for token in self.modifiers)

    @property
    def has_verb_last(self) -> bool:
        return any(token.first > self.token.first for token in self.modifiers)

    @property
    def stance(self) -> str | None:
        words = {_SYNONYMS.get(token.kind, token.kind) for token in self.modifiers} - {"want"}
        # "Don't skip", "hate to skip" and "not, not" are all too easily something else.
        twice = sum(token.kind == "not" for token in self.modifiers) > 1
        leading = [token.kind for token in self.modifiers if token.first < self.token.first]
        twice |= leading.count("drop") > 1
        return None if twice else _STANCES.get(frozenset(words))


def take_wants(clause: Clause, draft: Draft, previous: str) -> str:
    """A list may run over clauses, so it gives how this one ends: on a "no", or a "bare" thing."""
    _take_limits(clause, draft)
    _settle_senses(clause)
    # "The walk is not too much" is content, and "not too much walking" is not.
    if clause.has("not") and (amount := clause.find("toomuch")) and "wish" not in clause.marks:
        is_after = any(one.first < amount.first for one in clause.all("walk", "stops"))
        draft.unsure |= is_after or "is" in clause.marks
    _take_ways(clause, draft)
    targets = _targets(clause)
    _spread(targets, clause, draft, previous)
    for target in targets:
        if _take(target, draft):
            clause.drop(target.token, *target.modifiers)
    if any(target.token.kind in _PLACES for target in targets):
        has_out = any(one.has("out") for one in targets)
        clause.take("and", "or", "comma", "tickets", "plan", "stops", *["leave"] * has_out)
    elif targets:
        clause.take("and", "or", "comma", "plan")
    if not targets:
        return ""
    return "bare" if _is_bare(clause) else "" if clause.had("instead") else targets[-1].stance or ""


def _is_bare(clause: Clause) -> bool:
    spare = ("and", "comma", "stops", "number_sign", "number", "ordinal")
    return all(token.kind in (*_TARGETS, *spare) for token in clause.whole)


def _take_limits(clause: Clause, draft: Draft) -> None:
    """As in "no more than 3 km". "More than 3 km" alone is no limit, and stays unread."""
    counts = [one for one in clause.all("number") if clause.kind_beside(one, 1) == "stops"]
    if clause.has("toomuch") and clause.has("km") and not clause.has("over", "more", "not"):
        # "7 km is too much" quotes the plan.
        clause.drop(*clause.all("km")[: clause.has("walk", "far")])
        clause.recast("km", "walk")
    for token in (*clause.all("money", "km"), *counts):
        lead = clause.beside(token, -1)
        if lead and lead.kind in ("more", "less"):
            lead.kind = "over" if lead.kind == "more" else "most"
            clause.marks.add(lead.kind)
        if token.kind == "money" and clause.has("over"):
            # "We don't want to spend" is "free" only without a sum.
            clause.recast("free", "not")
        is_capped = clause.has("not") == clause.has("over")
        if token.number is None or not is_capped or clause.has("place", "toomuch", "more", "drop"):
            continue
        if token.kind == "money" and not (clause.has("lunch", "taxi") or "shared" in clause.marks):
            draft.wish(spending_cap=token.number)
            clause.take("budget", "price", "tickets", "people")
        elif token.kind == "km" and token.number <= 1000:
            draft.wish(max_walk_km=token.number)
            clause.take("walk", "distance", "far")
        elif token.kind == "number" and 1 <= token.number <= 1000 and not clause.has("less"):
            draft.wish(max_stops=round(token.number))
            clause.take("stops")
        else:
            continue
        clause.drop(token, *clause.all("not", "over", "most", "only", "until", "want", "budget"))
        clause.take("fine", "enough", *["less"] * (token.kind == "km"))


def _settle_senses(clause: Clause) -> None:
    """Things that mean something else together than apart."""
    has = clause.has
    for old, new in _IDIOMS.get(
        frozenset(t.kind for t in clause.tokens) - {*IDLE, "only"}, {}
    ).items():
        clause.recast(old, new)
        clause.take("only")
    is_about_more = has("place", "diet", "cuisine", "stairs", "tired", "frail", "walk", "lunch")
    is_about_more |= "is" in clause.marks and any(not one.value for one in clause.all("stepfree"))
    if (is_about_more and not has("and", "town")) or (has("sort") and has("not", "drop", "want")):
        # In "my son wants the castle" the child is only who wishes.
        children = [one for one in clause.all("kids") if clause.kind_beside(one, -1) != "not"]
        clause.marks |= {"kin"} if children else set()
        clause.drop(*children)
    for beside, unless, kinds in _SWALLOWED:
        if has(*beside.split()) and not clause.marks & set(unless.split()):
            clause.drop(*(one for one in clause.all(*kinds.split()) if not _is_own(one, clause)))
    clause.drop(*(one for one in clause.all("only") if clause.kind_beside(one, 1) == "not"))
    for sort in clause.all("sort"):
        # As in "the Luxembourg gardens".
        before = clause.beside(sort, -1)
        clause.drop(sort if before and before.places and before.after == sort.first else None)
    if has("not") and has("enough") and not has("drop", "seen"):
        clause.take("not")
        clause.recast("enough", "more")
    enough, place = clause.find("enough"), clause.find("place")
    # "The palace is enough for us" keeps it.
    if not (enough and place and (place.first < enough.first or has("seen", "now"))):
        clause.recast("enough", "drop")
    if has("diet", "cuisine"):
        clause.drop(*(one for one in clause.all("sort") if one.value == "food"))
    if has("tired", "frail", "hungry"):
        # "She tires quickly".
        clause.drop(*(one for one in clause.all("pace") if one.value == "brisk"))
    pace = clause.find("pace")
    if pace and clause.kind_beside(pace, 1) in ("at", "in") and has("place"):
        # "Take our time at the castle" is about the stay there.
        clause.recast("pace", "longer" if (pace.value == "relaxed") != has("not") else "shorter")
        clause.take("not")
    if has("walk"):
        clause.recast("far", "much")
    if has("lunch", "dinner"):
        clause.recast("national", "cuisine")
        for token in clause.all("pace"):
            token.kind = "less" if token.value == "brisk" else "more"


def _is_own(token: Token, clause: Clause) -> bool:
    """In "fewer stops less walking" each thing has its own stance."""
    amounts = clause.all("less", "more", "toomuch", "not")
    return len(amounts) > 1 and clause.beside(token, -1) in amounts


def _take_ways(clause: Clause, draft: Draft) -> None:
    """How to get to one place or back, and where to eat."""
    has, context = clause.has, draft.context
    _drop_rejected_way(clause)
    if has("not", "drop", "toomuch", "less", "instead"):
        if has("taxi", "taxis") and has("back", "vehicle"):
            clause.take("back", "vehicle")
        return
    mode, places = clause.find(*_HOP_MODES), clause.all("place")
    if mode and mode.kind == "walk" and places and clause.kind_beside(mode, -1) in ("at", "to"):
        return  # "Add the castle to the walk".
    sights = [token.place.id for token in places if not token.place.is_origin]
    if mode and not sights and (has("back", "vehicle") or places):
        last = [{"from": stop, "to": context.trip.home} for stop in context.stops[-1:]]
        hops = [hop | {"mode": _HOP_MODES[mode.kind]} for hop in last]
        by_taxi = _HOP_MODES[mode.kind] == "taxi"
        draft.wish(taxi_back=by_taxi, hop_modes=[] if by_taxi else hops)
        clause.drop(mode, *places, *clause.all("back", "vehicle", "want", "finish", "last"))
    elif mode and sights and has("to", "at") and (len(places) == 2 or sights[0] in context.stops):
        route = [context.trip.origin, *context.stops]
        start = places[0].place.id if len(places) == 2 else route[route.index(sights[0]) - 1]
        hop = {"from": start, "to": places[-1].place.id, "mode": _HOP_MODES[mode.kind]}
        draft.wish(hop_modes=[hop], must=sights)
        clause.drop(mode, *places, *clause.all("want"))
    elif mode and mode.kind == "taxi" and sights:
        mode.kind = "taxis"
    elif has("lunch") and len(sights) == 1 and has("at") and places[0].place in context.trip.pins:
        draft.wish(restaurant=sights[0])
        clause.drop(*places)


def _drop_rejected_way(clause: Clause) -> None:
    """As in "we'd rather take the bus than walk"."""
    match clause.all(*_HOP_MODES, "than", "instead", "and", "or", "not", "drop"):
        case [liked, Token(kind="than" | "instead") as link, rejected] if (
            liked.kind in _HOP_MODES and rejected.kind in _HOP_MODES
        ):
            clause.drop(link, rejected)


def _targets(clause: Clause) -> list[_Target]:
    targets: list[_Target] = []
    waiting: list[Token] = []
    for token in clause.tokens:
        if token.kind in _MODIFIERS:
            waiting.append(token)
        elif token.kind in _TARGETS:
            joint = clause.kind_beside(token, -1)
            targets.append(
                _Target(token, waiting, joint if joint in ("and", "or", "comma") else "")
            )
            waiting = []
    if not targets:
        return []
    if waiting and len(targets) > 1 and not targets[0].modifiers:
        # "Castle first, park last", and a verb at the end.
        for target, following in pairwise(targets):
            target.modifiers, following.modifiers = following.modifiers, []
    targets[-1].modifiers = targets[-1].modifiers + waiting
    return targets


def _spread(targets: list[_Target], clause: Clause, draft: Draft, previous: str) -> None:
    """Carry a stance along a list, and doubt a clause where its reach is not plain."""
    places = [one for one in targets if one.token.kind in _PLACES]
    if clause.has("swap") and _swapped(places, clause, draft):
        return
    if (
        len(places) == 2
        and places[0].has("instead")
        and not (places[1].modifiers or places[1].joint)
    ):
        places[1].modifiers = [Token("want", 0, 0)]
    for at, one in enumerate(places):
        refused = previous == "no" or any(other.stance == "no" for other in places[:at])
        if refused and one.has("except"):
            clause.drop(*one.modifiers)
            one.modifiers = [Token("want", 0, 0)]
    for at, (before, one) in enumerate(pairwise(targets), 1):
        alike = before.token.kind == one.token.kind or one.joint == "or" or clause.has("drop")
        if one.joint and one.has_verb_last and not before.modifiers:
            for earlier in targets[:at]:
                earlier.modifiers = earlier.modifiers or _shared(one)
        elif one.joint and not _shared(one, but="want") and (alike or one not in places):
            one.modifiers = one.modifiers + _shared(before)
        draft.unsure |= one.joint == "or" and one.stance != "no"
    is_a_way = any(clause.kind_beside(one.token, -1) == "to" for one in places[1:])
    draft.unsure |= _reach_is_unclear(targets) or (is_a_way and not places[0].modifiers)
    listed = places if clause.joint == "comma" else targets if clause.joint in ("and", "or") else []
    if listed:
        runs_on = previous == "no" and _is_bare(clause)
        runs_back = previous == "bare" and listed[0].has_verb_last and listed[0].stance == "no"
        draft.unsure |= runs_on or runs_back


def _reach_is_unclear(targets: list[_Target]) -> bool:
    """As in "no lunch at the castle" and "the castle is too far", which do not ask for it."""
    against = [one for one in targets if one.stance in ("no", "less")]
    plain = [one for one in targets if not one.modifiers and one.token.kind not in _OFFERS]
    for before, one in pairwise(targets):
        # "I prefer the park to the castle" does not ask for the castle.
        is_compared = before.has("want") or (before in plain and "for" in one.token.tones)
        if is_compared and one in plain and not one.joint and one.token.kind == "place":
            return True
    return any(
        one.token.first > other.token.first
        or other.has_verb_last
        or (one.token.kind in _PLACES and other.token.kind not in _PLACES)
        for one, other in product(plain, against)
    )


def _shared(target: _Target, but: str = "") -> list[Token]:
    alone = ("first", "last", "start", "finish", but)
    return [token for token in target.modifiers if token.kind not in alone]


def _swapped(places: list[_Target], clause: Clause, draft: Draft) -> bool:
    """Of two places, the one that the plan has makes way."""
    stops = draft.context.stops
    in_plan = [one for one in places if one.token.places and one.token.place.id in stops]
    draft.unsure |= len(in_plan) != 1 and (len(places) != 2 or bool(in_plan))
    if len(places) != 2 or clause.has("not"):
        return False
    for one in places:
        one.modifiers = (
            clause.all("swap") if one is (in_plan or places)[0] else [Token("want", 0, 0)]
        )
    return True


def _take(target: _Target, draft: Draft) -> bool:
    token, stance = target.token, target.stance
    if token.kind == "frail" and stance in (None, "no"):
        # "My knees are not what they were".
        draft.offers += _OFFERS["frail"]
    if stance is None:
        return False
    if token.kind in _PLACES:
        return _take_place(target, stance, draft)
    if token.kind == "cheap" and "lunch" in draft.effects:
        return False
    if token.kind in _OFFERS:
        draft.offers += _OFFERS[token.kind] if stance != "no" else []
        draft.effects.add("offer")
        return stance != "no"
    if token.kind in ("cuisine", "diet") and stance in ("yes", "only", "maybe"):
        draft.wish(
            **{token.kind: token.value}, **{"lunch": True} if token.kind == "cuisine" else {}
        )
        return True
    if stance == "fine" and token.kind in ("walk", "far"):
        draft.offers += [{"walking": "more"}, {"mode": "walk"}]
        return True
    if stance == "yes" and token.kind in ("taxi", "tender"):
        draft.offers += [{"taxi": True}, {"taxi_back": True}] * (token.kind == "taxi")
        draft.ask(*{"taxi": ("nearby", "taxi"), "tender": ("open", "tender")}[token.kind])
        return True
    meanings = _MEANINGS.get(f"{token.kind}:{token.value}") or _MEANINGS.get(token.kind, {})
    for stances, fields in meanings.items():
        if stance in stances.split():
            draft.wish(**with_mode(fields, draft.context.trip))
            return True
    return False


def with_mode(fields: dict[str, Any], trip: Trip) -> dict[str, Any]:
    """Less walking allows rides on a day that was to be all on foot."""
    return fields | ({"mode": "fastest"} if fields == _LESS_WALKING and trip.mode == "walk" else {})


def _take_place(target: _Target, stance: str, draft: Draft) -> bool:
    token = target.token
    if token.kind != "place":
        draft.wish(**(fields := for_sort(token, stance, draft.context)))
        return bool(fields)
    if stance == "no" and (target.has("more") or target.has("longer")):
        return False
    is_timed = token.place.id in draft.fields.get("stays", {}) | draft.fields.get("bookings", {})
    ways = [_for_place(place.id, stance) for place in token.places if not place.is_origin]
    if token.place.is_origin:
        # "Not the port" is about where the day ends, and not about a harbour among the sights.
        return stance == "no" and bool(draft.fields.keys() & {"origin", "end"})
    if not ways or (is_timed and stance == "no"):
        return False
    words = draft.line.words[max(token.first - 1, 0) : token.first + 1]
    # "-castle" is no item of a list.
    draft.unsure |= token.first > 0 and words[0].plain == "-" and words[0].end == words[1].start
    if token.sure:
        draft.wish(**ways[0])
    else:
        draft.either(*ways)
    return True


def _for_place(place: str, stance: str) -> dict[str, Any]:
    if stance in ("first", "last"):
        return {stance: place}
    role = {"no": "skip", "less": "shorter", "more": "longer", "maybe": "maybe", "fine": "maybe"}
    return {role.get(stance, "must"): [place], **({"only": True} if stance == "only" else {})}


def for_sort(token: Token, stance: str, context: Context) -> dict[str, Any]:
    """A sort is an interest such as "art", or kinds of place such as "museum+gallery"."""
    kinds = [kind for kind in token.value.split("+") if kind in KINDS]
    interests = [KINDS[kinds[0]].interest if kinds else token.value]
    kinds = kinds or [name for name, kind in KINDS.items() if kind.interest == token.value]
    if stance == "no":
        return {"skip_kinds": kinds, "no_interests": interests}
    if stance == "less":
        # The better half stays.
        stops = [context.place(stop) for stop in context.stops if context.place(stop).kind in kinds]
        kept = sorted(stops, key=lambda place: -place.score)[: len(stops) // 2]
        others = (one.id for one in context.city.sights if one.kind in kinds and one not in kept)
        return {"skip": list(others), "no_interests": interests}
    is_liked = token.kind == "sort" and stance in ("yes", "more", "much", "only", "fine", "maybe")
    return {"interests": interests} if is_liked else {}
