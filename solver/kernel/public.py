"""The documented face of the kernel: `solver.Problem`, `solver.solve` and `solver.Result`."""

import math
import time
from typing import Annotated, Self

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, field_validator, model_validator

from solver.kernel.problem import Candidate, Need, Task
from solver.kernel.search import search
from solver.kernel.tours import as_one_route, split_at_nights

_Integer = Annotated[int, Field(gt=-(2**31), lt=2**31)]
_Time = Annotated[int, Field(ge=0, lt=2**31)]


class _Document(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Place(_Document):
    stay: _Time = 0
    score: _Integer = 0
    windows: list[tuple[_Integer, _Integer]] | None = None
    """The spans in which the visit may start. With none, it may start at any time."""
    must: bool = False

    @field_validator("windows")
    @classmethod
    def _check_order(cls, windows: list[tuple[int, int]] | None) -> list[tuple[int, int]] | None:
        for opens, closes in windows or ():
            if opens > closes:
                raise ValueError(f"[{opens}, {closes}] closes before it opens")
        return windows


class Problem(_Document):
    """The route leaves `start` at time 0. Neither `start` nor `end` counts as a visit."""

    travel: list[list[_Time]]
    start: _Time
    end: _Time
    budget: _Time
    places: list[Place]
    tours: int = Field(default=1, ge=1, le=100)
    """How many routes there are. They share no place, and each has the budget."""

    @model_validator(mode="after")
    def _check_sizes(self) -> Self:
        size = len(self.places)
        if len(self.travel) != size:
            raise ValueError(f"travel has {len(self.travel)} rows for {size} places")
        for index, row in enumerate(self.travel):
            if len(row) != size:
                raise ValueError(f"travel[{index}] has {len(row)} times for {size} places")
        for name, index in ("start", self.start), ("end", self.end):
            if index >= size:
                raise ValueError(f"{name} is {index}, but there are only {size} places")
        return self


class Result(_Document):
    route: list[int]
    """From `start` to `end`. Empty if no route was found with every must-see, within the budget."""
    routes: list[list[int]] = []
    """One for each tour. `route` is the first."""
    score: int = 0
    optimal: bool = False
    """It is proven that no route scores more."""
    impossible: bool = False
    """It is proven that there is no route."""


def solve(
    problem: Problem, seconds: float | None = None, seed: int = 0, iterations: int | None = None
) -> Result:
    """The best route found within the limits. Without `seconds`, it is the same each time."""
    if seconds is not None and not 0 <= seconds < math.inf:
        raise ValueError(f"seconds must be a finite number, 0 or more, not {seconds}")
    if iterations is not None and iterations < 0:
        raise ValueError(f"iterations must be 0 or more, not {iterations}")
    began = time.perf_counter()
    task = _task(problem)
    whole = as_one_route(task, problem.tours, problem.budget)
    if seconds is not None:
        seconds -= time.perf_counter() - began
    route, proven = search(whole, seconds=seconds, iterations=iterations, seed=seed)
    if route is None:
        return Result(route=[], impossible=proven)
    routes = split_at_nights(task, route.legs[0])
    return Result(route=routes[0], routes=routes, score=route.score, optimal=proven)


def _task(problem: Problem) -> Task:
    stops: list[Candidate | None] = [
        Candidate(p.stay, p.score, p.windows or None, Need.REQUIRED if p.must else Need.OPTIONAL)
        for p in problem.places
    ]
    stops[problem.start] = stops[problem.end] = None
    travel = np.array(problem.travel, np.int64)
    return Task(travel, stops, problem.start, problem.end, problem.budget)
