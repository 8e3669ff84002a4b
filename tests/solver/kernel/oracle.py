"""The kernel's rules written out plainly, and a search that tries everything."""

import random
from dataclasses import replace
from itertools import pairwise, permutations

import numpy as np

from solver.kernel.problem import OUTWARD, RETURN, Candidate, Need, Pause, Tally, Task

NO_WAY = 10_000
UNLIMITED = 10**15


def begin(windows, arrival):
    if windows is None:
        return arrival
    return min((max(arrival, a) for a, b in windows if max(arrival, a) <= b), default=None)


def walk(task, path, time):
    """Follow (index, is visited) pairs. Returns the time at the end, the travel and the waits."""
    travel = waits = 0
    for (here, _), (there, visited) in pairwise(path):
        hop = int(task.travel[here, there])
        stop = task.stops[there] if visited else Candidate()
        start = begin(stop.windows, time + hop)
        if hop >= task.no_way or start is None:
            return None
        travel, waits, time = travel + hop, waits + start - time - hop, start + stop.stay
    return time, travel, waits


def ends_are_in_place(task, out, back):
    source = None if task.source == task.destination else task.source
    return not (
        source in out[1:]
        or source in back[:-1]
        or task.destination in out[:-1]
        or task.destination in back[1:]
    )


def passing(*indices):
    return [(index, False) for index in indices if index is not None]


def timetable(task, out, back):
    """The legs' times, the finish and the effort, or None if a window is missed."""
    visits = [[(index, True) for index in leg] for leg in (out, back)]
    if task.pause is None:
        day = walk(task, passing(task.start) + visits[0] + passing(task.end), 0)
        return day and ((day[0], 0), day[0], 2 * day[1] + day[2])
    path = passing(task.start, task.source) + visits[0] + passing(task.destination)
    first = walk(task, path, 0)
    start = first and begin(task.pause.windows, first[0])
    if start is None or not ends_are_in_place(task, out, back):
        return None
    resumed = start + task.pause.stay
    second = walk(task, path[-1:] + visits[1] + passing(task.source, task.end), resumed)
    if second is None:
        return None
    effort = 2 * (first[1] + second[1]) + first[2] + second[2] + start - first[0]
    return (first[0], second[0] - resumed), second[0], effort


def tallied(task, out, back):
    path = [task.start, task.source, *out, task.destination, *back, task.source, task.end]
    hops = list(pairwise(index for index in path if index is not None))
    return [
        (
            tally,
            sum(tally.amounts[at] for at in (hops if tally.amounts.ndim == 2 else (*out, *back))),
        )
        for tally in task.tallies
    ]


def faded(stops):
    total = 0
    for kind in {stop.kind for stop in stops} - {None}:
        shares = sorted((stop.fading for stop in stops if stop.kind == kind), reverse=True)
        total += sum(share // min(k, 6) for k, share in enumerate(shares, 1))
    return total


def rank(task, out, back):
    """((must-sees, slots), score, -changes, -effort, slack), or None if the route breaks a rule."""
    visited = [*out, *back]
    placed = [(task.stops[i], leg) for leg, indices in enumerate((out, back)) for i in indices]
    required = {i for i, stop in enumerate(task.stops) if stop and stop.need == Need.REQUIRED}
    if len(set(visited)) < len(visited) or not required <= set(visited):
        return None
    if any(stop.leg == 1 - leg for stop, leg in placed) or not (day := timetable(task, out, back)):
        return None
    leg_times, finish, effort = day
    used = (*leg_times, finish, sum(stop.price for stop, _ in placed))
    limits = [UNLIMITED if x is None else x for x in (*task.leg_budgets, task.budget, task.cap)]
    slacks = [limit - amount for limit, amount in zip(limits, used, strict=True)]
    if min(slacks) < 0:
        return None
    slots = [stop.slot for stop, _ in placed if stop.slot is not None]
    sums = tallied(task, out, back)
    if len(set(slots)) < len(slots) or any(total > tally.limit for tally, total in sums):
        return None
    score = sum(stop.score for stop, _ in placed) + faded([stop for stop, _ in placed])
    score -= sum(total * tally.price for tally, total in sums)
    for wishes in task.voters:
        score += sum(task.vote // (k + 1) for k in range(len(set(wishes) & set(visited))))
    changes = sum(stop.wish == 1 - leg for stop, leg in placed)
    penalty = changes if task.shorten is None else used[task.shorten]
    musts = sum(stop.need == Need.MUST for stop, _ in placed)
    return (musts, len(slots)), score, -penalty, -effort, min(slacks[:2])


def best_rank(task):
    indices = [index for index, stop in enumerate(task.stops) if stop]
    ranks = (
        rank(task, order[:cut], order[cut:])
        for size in range(len(indices) + 1)
        for order in permutations(indices, size)
        for cut in (range(size + 1) if task.pause else [size])
    )
    return max(filter(None, ranks), default=None)


def random_task(seed, candidates, *, two_legs, hard=True):
    """Times that are asymmetric and not metric, and each feature in about half of the tasks.

    With `hard=False` nothing is required and every hop is possible.
    """
    dice = random.Random(seed)

    def maybe(value, chance=0.5):
        return value if dice.random() < chance else None

    def windows():
        starts = [dice.randrange(horizon) for _ in range(dice.randint(1, 3))]
        return [(start, start + dice.randrange(horizon // 3)) for start in starts]

    size, horizon = candidates + 2, 16 * candidates + 50
    travel = np.array([[dice.randrange(25) for _ in range(size)] for _ in range(size)])
    for _ in range(hard * dice.randrange(size)):
        travel[dice.randrange(size), dice.randrange(size)] = NO_WAY
    np.fill_diagonal(travel, 0)
    timed, top_score = dice.choice([0, 0.6]), dice.choice([1, 9])
    needs = [Need.OPTIONAL] * 9 + [Need.MUST] * 3 + [Need.REQUIRED] * hard
    stops = [
        Candidate(
            stay=dice.randrange(20),
            score=dice.randint(-1, top_score),
            windows=maybe(windows(), timed),
            need=dice.choice(needs),
            leg=maybe(dice.choice([OUTWARD, RETURN]), 0.15 * two_legs),
            wish=maybe(dice.choice([OUTWARD, RETURN]), 0.5 * two_legs),
            price=dice.randrange(5),
        )
        for _ in range(candidates)
    ]
    legs = {}
    if two_legs:
        legs = {
            "pause": Pause(dice.choice([0, 10]), maybe(windows(), 0.3)),
            "leg_budgets": tuple(
                maybe(dice.randrange(15, horizon * 2 // 3), 0.7) for _ in range(2)
            ),
            "source": maybe(dice.randrange(size)),
            "destination": maybe(dice.randrange(size)),
            "shorten": maybe(dice.randrange(3), 0.25),
        }
    return Task(
        travel,
        [None, None, *stops],
        start=0,
        end=dice.randrange(2),
        budget=maybe(dice.randrange(15, horizon * 4 // 3), 0.6 if two_legs else 0.9),
        no_way=NO_WAY,
        voters=maybe([dice.sample(range(size), size // 2) for _ in range(3)], 0.3) or (),
        vote=12,
        cap=maybe(dice.randrange(2 * size), 0.25),
        **legs,
    )


def guided_task(seed, candidates, *, two_legs, hard=True):
    """A random task with kinds, slots, and tallies of hops and of visits."""
    task, dice = random_task(seed, candidates, two_legs=two_legs, hard=hard), random.Random(seed)

    def guided(stop):
        if stop.need == Need.OPTIONAL and dice.random() < 0.3:
            return stop._replace(slot=dice.randrange(2))
        fading = {"kind": dice.choice([0, 0, 1]), "fading": 60 * dice.randrange(4)}
        return stop._replace(score=20 * stop.score - 40, **fading) if dice.random() < 0.8 else stop

    rows = range(len(task.stops))
    metres = np.array([[dice.randrange(900) * (a != b) for b in rows] for a in rows])
    tallies = [
        Tally(metres, dice.randrange(900, 1000 + 300 * candidates)),
        Tally(metres % 4 // 3, dice.randrange(not hard, 3)),
        Tally(np.array([dice.randrange(2) for _ in rows]), dice.randrange(1 + candidates // 2)),
    ]
    tolls = [Tally(metres % 50 // 30, 100, price=25)] * dice.randrange(2)
    return replace(
        task,
        stops=[stop and guided(stop) for stop in task.stops],
        tallies=tolls + dice.sample(tallies, dice.randint(0, 3)),
    )
