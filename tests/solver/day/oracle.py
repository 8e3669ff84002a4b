"""One day, beside what a traveller who lives it knows to be true.

The truth is reckoned from the town's own table of minutes, never from the day's exits or alarms.
"""

from copy import copy
from datetime import UTC, datetime, timedelta

from solver.day import advance as advancing
from solver.day import events
from solver.day.advance import advance
from solver.day.alarms import alarms
from solver.day.model import HERE, Day
from solver.travel import network_for

MINUTE = timedelta(minutes=1)
JUST_WARNED = 9 * MINUTE


class Lived:
    def __init__(self, day_id, trip, city, now):
        self.city, self.date = city, trip.date
        self.day = Day(id=day_id, city_version=city.version, trip=trip)
        self.deadline = self.moment(trip.back, trip.ship_ahead)
        self.shown = [self.deadline]
        """Every deadline that a button may have been drawn beside."""
        self.needs, self.done, self.warnings = (), set(), []
        self.at, self.following = trip.origin, []
        """Where the traveller truly is, and the stops of the route that they saw last."""
        self._checked = None
        self.news = now
        """A warning counts only from then on."""
        self.own(events.Planned(trip, advancing.best_route(trip, city)), now)
        self.copy = advance(self.day.but(id=-day_id), events.Followed(self.day), city, now)[0]

    @property
    def is_over(self):
        return self.day.stage == "over"

    def moment(self, time, ship_ahead=0):
        local = datetime.combine(self.date, time, self.city.zone).astimezone(UTC)
        return local - ship_ahead * MINUTE

    def take(self, event, now):
        """An event that the traveller may not see the answer to."""
        self.day, notices = advance(self.day, event, self.city, now)
        if events.Notice("warning") in notices:
            self.warnings.append(now)
        return {notice.kind for notice in notices}

    def own(self, event, now):
        before = self.day.route
        kinds = self.take(event, now)
        # Whoever taps or types is shown the route, even if that is as it was.
        is_shown = self.day.route != before or not isinstance(event, events.Position)
        if is_shown and self.day.stage != "returning":
            self.following = [(stop.place, stop.start) for stop in self.day.ahead]
        return kinds

    def seen_at(self, place, now):
        self.at, self.following, self.news = place, [], max(self.news, now - JUST_WARNED)

    def give_deadline(self, moment, against, now):
        moment = min([moment, *map(self.moment, self.needs)])
        if moment < self.deadline:
            self.news = now
        if moment < self.deadline or against == self.deadline:
            self.deadline = moment
            self.shown.append(moment)

    def pass_time(self, now, until):
        """As the bot's one reminder does."""
        for _ in range(20):
            due = alarms(self.day, self.city, now)
            if not due or due[0].at > until:
                return self.check_warned(until)
            now = due[0].at
            self.check_warned(now - timedelta(seconds=1))
            self.take(events.Tick(), now)
        raise AssertionError("the alarms do not come to rest")

    def check(self, now):
        truth = (self.day, self.at, self.deadline, len(self.following))
        if truth == self._checked:
            return
        self._checked = truth
        self.check_warned(now)
        self.check_deadline()
        self.check_route(now)
        self.check_done()
        # What if the phone stayed in the pocket from now on?
        silent = copy(self)
        silent.warnings = [*self.warnings]
        silent.pass_time(now, max(now, self.deadline))

    def check_warned(self, now):
        if self.is_over or now < self.news or any(self.news <= one for one in self.warnings):
            return
        for place in {self.at, *(place for place, _ in self.following)} - {self.day.trip.home}:
            leave_by = self.deadline - (self.day.trip.buffer + self._minutes_home(place)) * MINUTE
            assert now < max(leave_by, self.day.leave(self.city) + 10 * MINUTE), (place, leave_by)

    def check_deadline(self):
        assert self.day.deadline(self.city) == self.deadline

    def check_route(self, now):
        day, trip = self.day, self.day.trip
        self.copy = advance(self.copy, events.Followed(day), self.city, now)[0]
        assert self.copy.deadline(self.city) == self.deadline
        assert self.copy.ahead == day.ahead
        if day.route and day.route.hops:
            assert day.route.hops[-1].to == trip.home
            assert day.route.hops[-1].arrives <= self.deadline - trip.buffer * MINUTE

    def check_done(self):
        day = self.day
        assert self.done <= set(day.trip.done)
        assert len(set(day.trip.done)) == len(day.trip.done)
        ahead = {stop.place for stop in day.ahead if stop.visit}
        assert not ahead & {*day.trip.done, *day.trip.skip}
        if day.begun and day.route:
            assert day.route.outward.route[0] == day.progress.at
        if self.is_over:
            assert HERE not in day.model_dump_json()

    def _minutes_home(self, place):
        trip = self.day.trip
        if place == HERE:
            return self.minutes_from_point
        ids = [one.id for one in self.city.places]
        return self.city.walk[ids.index(place)][ids.index(trip.home)]

    def stray_to(self, point):
        pin = self.city.places[0].but(id="stray", lat=point.lat, lon=point.lon)
        trip = self.day.trip.but(pins=[pin], progress=None)
        hop = network_for(trip, self.city, ("stray", trip.home)).hop("stray", trip.home)
        self.minutes_from_point = hop.minutes
