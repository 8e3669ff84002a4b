"""Where another flow hands over a town that giro lacks."""

from datetime import date

from bot.chat.turn import Turn
from bot.flows.towns.screens import TownState, card
from cities.base import Text, text
from cities.model import Point
from cities.outside.geocoder import LONGEST_QUERY
from storage.town_searches import Search
from storage.trips import new_trip_id


async def offer(
    turn: Turn, town: str | Point, line: str = "", day: date | None = None
) -> str | None:
    """Offer to look up a name or a spot, or say why not. `line` is read once the city is there."""
    search = Search(
        id=new_trip_id(),
        user_id=turn.user.id,
        user_name=turn.user.name if turn.is_group else "",
        name=town[:LONGEST_QUERY] if isinstance(town, str) else "",
        point=None if isinstance(town, str) else town,
        lines=(line,) if line else (),
        day=day,
    )
    state = TownState(search, turn.is_group)
    if cause := refusal(turn):
        state = state.troubled(cause)
    step = await card.present(turn, state)
    return None if turn.is_group else step


def refusal(turn: Turn) -> Text | None:
    """Why this person cannot have a town fetched."""
    fetcher = turn.services.fetcher
    if fetcher.serves(turn.user.id):
        return None
    if fetcher.is_online:
        return text("I don't have it, and on this bot only admins can add a town.")
    if turn.settings.demo:
        return text("This demo is offline. Start it with “giro demo --online” to fetch any town.")
    return text("I don't have it, and this bot does not fetch towns. An admin can import one.")
