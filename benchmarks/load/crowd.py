"""Simulated travellers. Each opens the chat, taps three times, and waits for the map."""

import asyncio
import random
import re
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field

from bot.demo.standin import Member
from bot.demo.standin.chats import Message
from bot.demo.standin.world import World

PATIENCE_SECONDS = 300
_CHOICES = ("Bari", "Tomorrow", r"^\d\d:\d\d$")
"""Where from, which day, back by when. Of the labels that match, one is picked at random."""


@dataclass
class Timings:
    answers: list[float] = field(default_factory=list)
    maps: list[float] = field(default_factory=list)


class Crowd:
    """Whoever has finished is replaced, so the number of open conversations stays the same."""

    def __init__(self, world: World, *, draws_maps: bool) -> None:
        self._world = world
        self._draws_maps = draws_maps
        self._waiting: deque[Member] = deque()
        self._chance = random.Random(0)

    async def grow_to(self, size: int) -> None:
        while missing := size - len(self._waiting):
            await asyncio.gather(*(self._arrive() for _ in range(min(missing, 30))))

    async def steady(self, seconds: float, per_second: float) -> Timings:
        """Travellers set off at random moments, however the bot is doing, and think for 1 s."""
        timings, trips = Timings(), int(seconds * per_second)
        moments = sorted(self._chance.uniform(0, seconds) for _ in range(trips))
        started = time.monotonic()
        async with asyncio.TaskGroup() as group:
            for moment in moments:
                await asyncio.sleep(started + moment - time.monotonic())
                group.create_task(self._travel(timings, think=1))
        return timings

    async def flat_out(self, seconds: float, at_once: int) -> Timings:
        timings, end = Timings(), time.monotonic() + seconds

        async def one_after_another() -> None:
            while time.monotonic() < end:
                await self._travel(timings, think=0)

        await asyncio.gather(*(one_after_another() for _ in range(at_once)))
        return timings

    async def _arrive(self) -> None:
        member = newcomer(self._world)
        member.write("/start")
        await self._until(lambda: _last(member).buttons)
        self._waiting.append(member)

    async def _travel(self, timings: Timings, think: float) -> None:
        member = self._waiting.popleft()
        for choice in _CHOICES:
            await asyncio.sleep(think * self._chance.uniform(0.5, 1.5))
            await self._tap(member, choice, timings)
        await self._arrive()

    async def _tap(self, member: Member, choice: str, timings: Timings) -> None:
        card, started = _last(member), time.perf_counter()
        drawn = card.revision
        fitting = [button for button in card.buttons if re.search(choice, button["text"])]
        tap = member.tap(card, self._chance.choice(fitting or card.buttons)["callback_data"])
        await self._until(lambda: tap.answered)
        timings.answers.append(time.perf_counter() - started)
        if self._draws_maps and choice == _CHOICES[-1]:
            await self._until(lambda: has_map(member))
            timings.maps.append(time.perf_counter() - started)
        await self._until(lambda: _last(member).buttons and _last(member).revision > drawn)

    async def _until(self, condition: Callable[[], object]) -> None:
        async with asyncio.timeout(PATIENCE_SECONDS):
            await self._world.until(condition)


def newcomer(world: World) -> Member:
    user = world.add_user("Traveller")
    return Member(world, user, world.chats[user.id])


def has_map(member: Member) -> bool:
    return any("photo" in message.content for message in member.chat.messages.values())


def tap(member: Member, label: str) -> None:
    buttons = ((card, button) for card in member.chat.messages.values() for button in card.buttons)
    card, button = [(card, button) for card, button in buttons if label in button["text"]][-1]
    member.tap(card, button["callback_data"])


async def reply_to(member: Member, act: Callable[[], object]) -> float:
    """The seconds until the bot has sent or redrawn a message with buttons."""

    def drawn() -> int:
        cards = (message for message in member.chat.messages.values() if message.buttons)
        return max((card.revision for card in cards), default=0)

    before, started = drawn(), time.perf_counter()
    act()
    async with asyncio.timeout(PATIENCE_SECONDS):
        await member.world.until(lambda: drawn() > before)
    return time.perf_counter() - started


async def planned(member: Member, line: str) -> None:
    await reply_to(member, lambda: member.write(f"/plan {line}"))
    assert has_map(member), f"no plan came, but: {_last(member).text}"


def _last(member: Member) -> Message:
    return next(reversed(member.chat.messages.values()))
