"""A plain time-expanded search, straight from a feed's tables. It shares no code with RAPTOR."""

import csv
import io
import zipfile
from bisect import bisect_left
from collections import defaultdict
from datetime import timedelta
from functools import cache
from math import ceil, inf

from cities.geo.globe import metres_between
from cities.model import Point
from cities.streets.pace import estimated_walk_seconds

DAY = 86400
CHANGE_METRES = 500
STOP_SECONDS = 1800
FEWEST_STOPS = 32


def walk(a, b):
    return estimated_walk_seconds(metres_between(a, b))


def seconds(clock):
    hours, minutes, rest = map(int, clock.split(":"))
    return 3600 * hours + 60 * minutes + rest


class Expanded:
    """A node for each departure and each arrival of the day, the day before and the day after."""

    def __init__(self, path, day):
        with zipfile.ZipFile(path) as archive:
            self.tables = defaultdict(list) | {
                name.removesuffix(".txt"): list(
                    csv.DictReader(io.StringIO(archive.read(name).decode()))
                )
                for name in archive.namelist()
                if name != "shapes.txt"
            }
        self.stops = {
            row["stop_id"]: Point(float(row["stop_lat"]), float(row["stop_lon"]))
            for row in self.tables["stops"]
        }
        self.runs = list(self.all_runs(day))
        self.departures = defaultdict(list)
        for number, (shift, calls) in enumerate(self.runs):
            for position, (stop, _, departs, boards, _) in enumerate(calls):
                if boards:
                    self.departures[stop].append((shift + departs, number, position))
        for departures in self.departures.values():
            departures.sort()
        self.changes = cache(self.changes_from)

    def services(self, day):
        stamp, weekday = f"{day:%Y%m%d}", f"{day:%A}".lower()
        running = {
            row["service_id"]
            for row in self.tables["calendar"]
            if row["start_date"] <= stamp <= row["end_date"] and row[weekday] == "1"
        }
        for row in self.tables["calendar_dates"]:
            if row["date"] == stamp:
                (running.add if row["exception_type"] == "1" else running.discard)(
                    row["service_id"]
                )
        return running

    def all_runs(self, day):
        calls, starts = defaultdict(list), defaultdict(list)
        for row in sorted(self.tables["stop_times"], key=lambda row: int(row["stop_sequence"])):
            times = seconds(row["arrival_time"]), seconds(row["departure_time"])
            rules = row.get("pickup_type") != "1", row.get("drop_off_type") != "1"
            calls[row["trip_id"]].append((row["stop_id"], *times, *rules))
        for row in self.tables["frequencies"]:
            span = seconds(row["start_time"]), seconds(row["end_time"])
            starts[row["trip_id"]] += range(*span, int(row["headway_secs"]))
        for_pupils = {row["route_id"] for row in self.tables["routes"] if "Scolastico" in str(row)}
        for ahead in (-1, 0, 1):
            running = self.services(day + timedelta(ahead))
            for trip in self.tables["trips"]:
                own = calls[trip["trip_id"]]
                if trip["service_id"] in running and trip["route_id"] not in for_pupils:
                    for start in starts.get(trip["trip_id"], [own[0][2]]):
                        yield ahead * DAY + start - own[0][2], own

    def changes_from(self, stop):
        here = self.stops[stop]
        changes = {
            other: ceil(walk(here, there))
            for other, there in self.stops.items()
            if abs(here.lat - there.lat) < 0.01 and metres_between(here, there) < CHANGE_METRES
        }
        for row in self.tables["transfers"]:
            if row["from_stop_id"] == stop:
                banned = row["transfer_type"] == "3"
                changes[row["to_stop_id"]] = inf if banned else int(row["min_transfer_time"])
        return changes

    def near(self, point):
        walks = {stop: walk(point, there) for stop, there in self.stops.items()}
        longest = max(STOP_SECONDS, *sorted(walks.values())[:FEWEST_STOPS])
        return {stop: ceil(time) for stop, time in walks.items() if time <= longest}

    def durations(self, source, targets, leave):
        horizon = leave + max(walk(source, target) for target in targets)
        arrivals = self.arrivals(source, leave, horizon)
        return [
            min(
                [walk(source, target)]
                + [arrivals[stop] + time - leave for stop, time in self.near(target).items()]
            )
            for target in targets
        ]

    def arrivals(self, source, leave, horizon):
        """Every edge leads forward in time, so a node that is reached is reached in time."""

        def platform(stop, time):
            return "waiting", stop, bisect_left(self.departures[stop], (time,))

        earliest, seen = defaultdict(lambda: inf), set()
        todo = [platform(stop, leave + time) for stop, time in self.near(source).items()]
        while todo:
            node = state, where, index = todo.pop()
            if node in seen:
                continue
            seen.add(node)
            if state == "waiting" and index < len(self.departures[where]):
                time, run, position = self.departures[where][index]
                if time < horizon:
                    todo += [("waiting", where, index + 1), ("arriving", run, position + 1)]
            elif state == "arriving" and index < len(self.runs[where][1]):
                shift, calls = self.runs[where]
                stop, arrives, _, _, alights = calls[index]
                todo.append(("arriving", where, index + 1))
                if alights and shift + arrives < earliest[stop]:
                    earliest[stop] = shift + arrives
                    changes = self.changes(stop).items()
                    todo += [platform(other, shift + arrives + time) for other, time in changes]
        return earliest
