"""From a trip and a city to the days on offer."""

from dataclasses import replace

from cities.base import Text, text
from cities.bundled import bari
from cities.model import City
from solver import homeward, kernel
from solver.asking.checks import check
from solver.asking.request import Request
from solver.concessions import concessions
from solver.explain.notes import notes, on_the_option
from solver.explain.obstacles import about, shortfall
from solver.explain.offers import offers
from solver.explain.options import as_asked, option
from solver.explain.reasons import Reasons
from solver.methods import best, paper
from solver.methods.searching import nearest_miss
from solver.plans import HeadBack, LeftOut, Plan
from solver.tours.schedule import Schedule, schedule
from solver.tours.space import SearchSpace, Tour
from solver.trip import Method, Trip
from solver.verifier import verify


def plan(trip: Trip, city: City, method: Method = "best") -> Plan:
    """Plan the trip. Raises `InputError` if it names what the city lacks, or contradicts itself."""
    check(trip, city)
    request = Request.of(_as_published(trip) if method == "paper" else trip, city)
    planned = _verified_plan(request, method)
    for easier, note in concessions(planned, request):
        other = _verified_plan(easier, method)
        if _kept(other) > _kept(planned):
            # An offer is accepted on the trip as it was asked, so only its own hold.
            held = tuple(offer for offer in planned.offers if offer.keeps_all)
            return other.but(notes=(*other.notes, *filter(None, [note])), offers=held)
    return planned


def warm() -> None:
    """Compile the kernel and load what a first plan would otherwise wait for."""
    kernel.warm()
    city = bari()
    day = {"city": city.id, "origin": city.origins[0].id, "date": "2027-01-04", "back": "10:30"}
    plan(Trip.model_validate(day), city)


def _as_published(trip: Trip) -> Trip:
    """The paper's method knows no preset and no restaurants."""
    unasked: dict[str, None] = {kind: None for kind, wish in trip.breaks.items() if wish.if_spanned}
    return trip.but(preset=None, cuisine=None, diet=None, restaurant=None, **unasked)


def _kept(planned: Plan) -> tuple[int, ...]:
    if not planned.options:
        return ()
    first = planned.options[0]
    return -len(first.dropped), bool(first.visits), -len(first.breaks_left_out)


def _verified_plan(request: Request, method: Method) -> Plan:
    trip, city, space = request.trip, request.city, SearchSpace.of(request)
    choice = paper.choose(space) if method == "paper" else best.choose(space)
    choice = choice._replace(options=_worth_offering(space, choice.options))
    reasons = Reasons(space)
    planned = Plan(
        as_asked=as_asked(choice.as_asked),
        options=tuple(option(day, reasons.left_out(day)) for day in choice.options),
        offers=offers(space, choice, reasons) if method == "best" else (),
        proven=choice.proven and space.candidates.complete,
        notes=notes(space, choice.options),
    )
    if planned.options:
        planned = planned.but(
            notes=(*planned.notes, *on_the_option(planned.options[0], trip, city))
        )
    else:
        planned = _with_reason(planned, space, reasons)
    verify(planned, trip, city, space.network)
    return planned


def _worth_offering(space: SearchSpace, days: list[Schedule]) -> list[Schedule]:
    """A day with no visit is no day, unless it is all that is left of one under way."""
    if space.request.trip.progress is None:
        return [day for day in days if space.sights(day.tour)]
    if days := [day for day in days if day.tour.visited]:
        return days
    straight_back = schedule(replace(space, cautious=False, cap=None), Tour())
    return [straight_back] if straight_back.in_time else []


def _with_reason(planned: Plan, space: SearchSpace, reasons: Reasons) -> Plan:
    request = space.request
    if request.trip.progress:
        head_back = homeward.head_back(request.trip, request.city)
        return planned.but(reason=_too_late(head_back), head_back=head_back)
    if request.ends:
        # Not even the source and the destination fit, so no other place is to blame.
        bare = nearest_miss(space, {})
        why = text("Even with no other place, the day does not fit. {why}", why=shortfall(bare))
        return planned.but(reason=why)
    left_out = reasons.left_out(schedule(space, Tour()))
    return planned.but(reason=_nothing_fits(request, left_out), left_out=left_out)


def _nothing_fits(request: Request, left_out: tuple[LeftOut, ...]) -> Text:
    if request.total is not None and request.total <= 0:
        return text(
            "There is no time for a visit: you leave at {leave}, "
            "and must be back by {limit} to have {buffer} min to spare.",
            buffer=request.trip.buffer,
            limit=request.time_of_day(request.total),
            leave=request.time_of_day(0),
        )
    if not left_out:
        return text("There is no place to visit. Choose at least one.")
    return text("No place fits this day. {why}", why=about(left_out[0], request))


def _too_late(head_back: HeadBack | None) -> Text:
    if head_back is None:
        return text("No way back from here is known. Find a taxi, or ask for help.")
    if head_back.spare < 0:
        return text(
            "Head back now. The quickest way known is {late} min too late, so look for a taxi.",
            late=-head_back.spare,
        )
    return text("Head back now: you would arrive with {spare} min to spare.", spare=head_back.spare)
