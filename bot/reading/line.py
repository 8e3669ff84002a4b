"""A whole day in one line: "Bari tomorrow 9-16:30, castle and basilica, on foot"."""

import datetime as dt
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from bot.reading import vocabulary as words
from bot.reading.amounts import cap_pattern, duration_pattern, read_money
from bot.reading.dates import take_date
from bot.reading.places import find_city, find_places, names_of
from bot.reading.rephrasing import counted_from, without_city
from bot.reading.schedule import Schedule, ScheduleReader
from bot.reading.spoken import with_pm
from bot.reading.times import TypedTime
from bot.reading.vocabulary import any_of, plain, which, without
from cities.base import InputError, Text, text
from cities.kinds import Interest
from cities.model import City, Mode, Place
from cities.names import fold
from solver.trip import Pace

T = TypeVar("T")

_LONGEST_LINE = 500
_MOST_PHRASES = 20
_INSTEAD: dict[Mode, Mode] = {"walk": "transit", "transit": "walk"}
# Stands in the line for a place named in full, whose words may look like a date or an "and".
_FIRST_MARK = 0xE000
_MARKS = "[\ue000-\uf8ff]"


@dataclass
class Wishes(Schedule):
    """What a line said. Whatever it did not say is None or empty."""

    city: City | None = None
    origin: Place | None = None
    other_start: Place | None = None
    """Where the line starts the day, if it ends it elsewhere. The end is then the origin."""
    date: dt.date | None = None
    now: bool = False
    mode: Mode | None = None
    pace: Pace | None = None
    step_free: bool = False
    spending_cap: float | None = None
    lunch: bool | None = None
    interests: list[Interest] = field(default_factory=list)
    must: list[Place] = field(default_factory=list)
    skip: list[Place] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)

    @property
    def has_unread_time(self) -> bool:
        about_time = any_of(words.HOURS, words.MINUTES, words.AHEAD, words.BEHIND, words.QUARTER)
        return any(re.search(rf"\d|{about_time}", phrase) for phrase in self.unknown)

    @property
    def empty(self) -> bool:
        return self == Wishes(unknown=self.unknown)


def read_line(typed: str, cities: Sequence[City], usual: City, now: dt.datetime) -> Wishes:
    """Places are looked for in the city that the line names, or else in `usual`."""
    line = re.sub(_MARKS, " ", plain(typed[:_LONGEST_LINE].replace("\n", ",")))
    named = find_city(line, cities)
    city = named[0] if named else usual
    reader = _Reader(line, city)
    reader.mark_full_names()
    if named:
        reader.wishes.city = city
        reader.line = without_city(reader.line, named[1])
    if cap := reader.take(cap_pattern()):
        reader.wishes.spending_cap = read_money(cap["cap"])
    reader.take_day_and_times(now.astimezone(city.zone))
    reader.take_style()
    reader.take_places()
    reader.end_where_due()
    _ask_about_unread_deadline(line, reader.wishes)
    return reader.wishes


def _ask_about_unread_deadline(line: str, wishes: Wishes) -> None:
    """No plan may follow from a line whose deadline or ship's clock was read only in part."""
    clocks = (words.SHIP_TIME, words.LOCAL_TIME, words.AHEAD, words.BEHIND)
    about_getting_back = words.has(line, words.VEHICLES, words.RETURNING, words.SAILING, *clocks)
    spare_length = wishes.minutes and (wishes.backs or wishes.sails)
    unread_clock = wishes.unknown and wishes.ship_ahead is None and words.has(line, *clocks)
    # Beside a deadline that was read, a small bare number counts people or years.
    timely = rf"\d \d\d|\d{{3}}|\d ?[ap]m|{any_of(words.HOURS, words.QUARTER)}|\d min"
    unread = any(re.search(timely, phrase) for phrase in wishes.unknown) or (
        wishes.has_unread_time and not wishes.gives_deadline
    )
    if about_getting_back and (unread or spare_length or unread_clock):
        raise InputError(
            text(
                "I could not read all that you said about the time, so I changed nothing. "
                "When must you be back? Say it like “back by 16:30” or “ship 1 hour ahead”."
            )
        )


class _Reader:
    """Takes what it understands out of the line, so that only names are left in the end."""

    def __init__(self, line: str, city: City) -> None:
        self.line = line
        self.wishes = Wishes()
        self._places = (*city.origins, *city.sights)
        self._marked: dict[str, Place] = {}
        self._end: Place | None = None

    def take(self, pattern: str) -> re.Match[str] | None:
        found = re.search(pattern, self.line)
        if found:
            self.line = without(found)
        return found

    def mark_full_names(self) -> None:
        folded = f" {fold(self.line)} "
        names = [(fold(name), place) for place in self._places for name in names_of(place)]
        present = [pair for pair in names if " " in pair[0] and f" {pair[0]} " in folded]
        for name, place in sorted(present, key=lambda pair: -len(pair[0])):
            mark = chr(_FIRST_MARK + len(self._marked))
            self._marked[mark] = place
            self.line = re.sub(r"[\W_]+".join(name.split()), f" {mark} ", self.line, count=1)

    def take_day_and_times(self, now: dt.datetime) -> None:
        counted = counted_from(now.time(), self.line)
        wishes, typed = self.wishes, with_pm(counted)
        wishes.sails_is_counted = counted != self.line
        wishes.date, self.line = take_date(typed, now.date())
        self._take_now()
        self.line = re.sub(any_of(words.MORNING, *words.LATE_IN_THE_DAY.values()), " ", self.line)
        self.line = ScheduleReader(wishes, self._sight_in).take(self.line)
        if not (wishes.now or wishes.leave or wishes.backs or wishes.sails or wishes.bookings):
            for hour, entry in words.LATE_IN_THE_DAY.items():
                if words.has(typed, entry):
                    wishes.leave = TypedTime(dt.time(hour), could_be_pm=False)

    def take_style(self) -> None:
        self.wishes.step_free = bool(self.take(any_of(words.STEP_FREE)))
        if found := self.take(rf"({any_of(words.NOT)} )?{any_of(words.LUNCH)}"):
            self.wishes.lunch = not found[1]
        self.wishes.mode = self._take_refused_mode() or self._take_one_of(words.MODES)
        self.wishes.pace = self._take_one_of(words.PACES)

    def take_places(self) -> None:
        self.line = re.sub(f"({_MARKS})", r"\1 ,", self.line)
        opener = any_of(words.NOT, words.DO_NOT, words.FROM)
        joiner = rf"[+&]|{any_of(words.AND, words.OR)}"
        clauses = re.split(rf"[,;.!?]|{any_of(words.BUT)}|(?={opener})", self.line)
        for clause in [clause.strip() for clause in clauses if clause.strip()][:_MOST_PHRASES]:
            lead = re.match(opener, clause)
            unwanted = bool(re.match(any_of(words.NOT, words.DO_NOT), clause))
            phrases = re.split(joiner, clause[lead.end() if lead else 0 :])
            for index, phrase in enumerate(phrases[:_MOST_PHRASES]):
                self._phrase(phrase, unwanted, starts=bool(lead) and not unwanted and not index)

    def end_where_due(self) -> None:
        """A day ends where it starts. Of two places, the one with the deadline must win."""
        wishes = self.wishes
        hubs = (place for place in self._places if place.hub and place.hub == wishes.back_at)
        end, start = self._end or next(hubs, None), wishes.origin
        if start and end and start != end and (self._end or start.hub != end.hub):
            wishes.origin, wishes.other_start = end, start
        wishes.origin = wishes.origin or self._end

    def _take_now(self) -> None:
        # "All aboard is now at 3" says what has changed, and not when to set off.
        subject = any_of(words.RETURNING, words.SAILING, words.VEHICLES)
        verbs = rf"(?: {any_of(words.SMALL_TALK, words.LEAVING, words.SAILING, words.AT)})*"
        changed = rf"({subject}{verbs}) {any_of(words.NOW)}(?={verbs} \d)"
        self.line = re.sub(changed, r"\1", self.line)
        # One word may mean both "now" and "hour", as the Italian "ora" does.
        durations = f"{duration_pattern()}|{any_of(words.HALF_AN_HOUR)}"
        now = f"(?P<now>(?:{any_of(words.FROM, words.AT)} )?{any_of(words.NOW)})"
        clocks = any_of(words.SHIP_TIME, words.LOCAL_TIME)
        for found in re.finditer(f"{durations}|{clocks}|{now}", self.line):
            if found["now"]:
                self.wishes.now, self.line = True, without(found)
                return

    def _take_refused_mode(self) -> Mode | None:
        """Whoever wants "no walking" wants the bus."""
        refusal = any_of(words.NOT, words.DO_NOT)
        filler = any_of(words.FILLERS, words.SMALL_TALK)
        for refused, wanted in _INSTEAD.items():
            if self.take(rf"{refusal}(?: {filler})* {any_of(words.MODES[refused])}"):
                return wanted
        return None

    def _sight_in(self, phrase: str) -> Place | None:
        bare = _bare(phrase)
        is_style = words.has(phrase, words.NOT, words.DO_NOT, *words.MODES.values())
        if is_style or which(words.INTERESTS, bare) is not None:
            return None
        place = self._place_in(phrase)
        return None if place is None or place.is_origin else place

    def _place_in(self, phrase: str) -> Place | None:
        marked = [self._marked[mark] for mark in re.findall(_MARKS, phrase)]
        bare = _bare(phrase)
        return next(iter(marked or (find_places(bare, self._places) if bare else ())), None)

    def _phrase(self, phrase: str, unwanted: bool, starts: bool) -> None:
        bare, marked = _bare(phrase), re.search(_MARKS, phrase)
        if not marked and not bare:
            return
        if not marked and unwanted and (kinds := which(words.PLURALS, bare)):
            self.wishes.skip += [place for place in self._places if place.kind in kinds]
            return
        if not marked and not unwanted and (interest := which(words.INTERESTS, bare)):
            self.wishes.interests.append(interest)
            return
        place = self._place_in(phrase)
        if place is None:
            self.wishes.unknown.append(bare)
        elif place.is_origin and not starts and words.has(phrase, words.RETURNING):
            self._end = place
        elif starts or place.is_origin:
            self.wishes.origin = self.wishes.origin or place
        else:
            (self.wishes.skip if unwanted else self.wishes.must).append(place)

    def _take_one_of(self, entries: Mapping[T, Text]) -> T | None:
        return next((key for key, entry in entries.items() if self.take(any_of(entry))), None)


def _bare(phrase: str) -> str:
    about_times = (
        words.RETURNING,
        words.ARRIVING,
        words.LEAVING,
        words.AT_LEAVING,
        words.SAILING,
        words.EARLIER,
        words.CHECK_IN,
    )
    return fold(re.sub(any_of(words.FILLERS, words.SMALL_TALK, *about_times), " ", phrase))
