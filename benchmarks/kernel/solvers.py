"""giro and its peers behind one signature: a document and a time limit give routes.

A peer's model is built outside its time limit. giro's limit covers all but validation.
"""

import warnings

import numpy as np
import pyvrp
from pyvrp.exceptions import PenaltyBoundWarning
from pyvrp.stop import MaxRuntime

import solver
from benchmarks.kernel.instances import Document

_SEED = 0

# The peers' settings are the best of a small search on these same sets.
_PYVRP_POINT = 0.1
"""The prize for one point of score, in budgets."""
_PYVRP_LATENESS = 10
"""The cap on the penalty for lateness, in typical prizes for each typical visit's time."""
_PYVRP_UPDATES = 50
"""The solutions between changes to that penalty. The default of 500 is slow for short runs."""
_OR_TOOLS_POINT = 0.05

warnings.simplefilter("ignore", PenaltyBoundWarning)  # The cap is meant.


def giro(document: Document, seconds: float) -> list[list[int]]:
    return solver.solve(solver.Problem.model_validate(document), seconds=seconds, seed=_SEED).routes


def _sights(document: Document) -> list[int]:
    return [
        i for i in range(len(document["places"])) if i not in (document["start"], document["end"])
    ]


def _window(document: Document, index: int) -> tuple[int, int]:
    ((opens, closes),) = document["places"][index].get("windows") or [(0, document["budget"])]
    return opens, closes


def with_pyvrp(document: Document, seconds: float) -> list[list[int]]:
    start, end, budget = document["start"], document["end"], document["budget"]
    places, sights, travel = document["places"], _sights(document), np.array(document["travel"])
    point = round(_PYVRP_POINT * budget)
    clients = [
        pyvrp.Client(
            location=index,
            service_duration=places[index]["stay"],
            tw_early=_window(document, index)[0],
            tw_late=_window(document, index)[1],
            prize=places[index]["score"] * point,
            required=False,
        )
        for index in sights
    ]
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in places],
        clients=clients,
        depots=[pyvrp.Depot(start), pyvrp.Depot(end)],
        vehicle_types=[
            pyvrp.VehicleType(document.get("tours", 1), start_depot=0, end_depot=1, tw_late=budget)
        ],
        distance_matrices=[travel],
        duration_matrices=[travel],
    )
    prize = np.mean([client.prize for client in clients])
    visit = np.mean([places[i]["stay"] + np.partition(travel[i], 3)[3] for i in sights])
    penalty = pyvrp.PenaltyParams(
        solutions_between_updates=_PYVRP_UPDATES, max_penalty=_PYVRP_LATENESS * prize / visit
    )
    result = pyvrp.solve(
        data,
        MaxRuntime(seconds),
        seed=_SEED,
        collect_stats=False,
        params=pyvrp.SolveParams(penalty=penalty),
    )
    routes = result.best.routes() if result.is_feasible() else []
    tours = ([sights[step.idx] for step in route if step.is_client()] for route in routes)
    return [[start, *visits, end] for visits in tours]


def with_or_tools(document: Document, seconds: float) -> list[list[int]]:
    # Imported here, so that it is no part of PyVRP's memory.
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    start, end, budget = document["start"], document["end"], document["budget"]
    places, travel = document["places"], document["travel"]
    manager = pywrapcp.RoutingIndexManager(len(places), 1, [start], [end])
    model = pywrapcp.RoutingModel(manager)
    # Matrices, not callbacks, so that the search never calls back into Python.
    times = [
        [place["stay"] + hop for hop in row] for place, row in zip(places, travel, strict=True)
    ]
    transit = model.RegisterTransitMatrix(times)
    model.SetArcCostEvaluatorOfAllVehicles(transit)
    model.AddDimension(transit, budget, budget, True, "time")
    for sight in _sights(document):
        index = manager.NodeToIndex(sight)
        model.AddDisjunction([index], places[sight]["score"] * round(_OR_TOOLS_POINT * budget))
        model.GetDimensionOrDie("time").CumulVar(index).SetRange(*_window(document, sight))
    options = pywrapcp.DefaultRoutingSearchParameters()
    options.first_solution_strategy = (
        routing_enums_pb2.FirstSolutionStrategy.PARALLEL_CHEAPEST_INSERTION
    )
    options.local_search_metaheuristic = (
        routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    )
    options.time_limit.FromMilliseconds(round(1000 * seconds))
    solution = model.SolveWithParameters(options)
    route, index = [start], model.Start(0)
    while solution and not model.IsEnd(index := solution.Value(model.NextVar(index))):
        route.append(manager.IndexToNode(index))
    return [[*route, end]]


SOLVERS = {"giro": giro, "PyVRP": with_pyvrp, "OR-Tools": with_or_tools}
