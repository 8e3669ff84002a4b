"""The rules of `tests/solver/day`, through the real bot and across restarts."""

import random
import re
from datetime import timedelta

import pytest

from solver.day.model import Day
from tests.bot.flows.day.journeys import TOWN, at
from tests.bot.notebook import query

DEADLINE = re.compile(r"Back by (\d\d:\d\d)")


def stored_day(person):
    ((record,),) = query(person.telegram.data, "SELECT record FROM days")
    return Day.model_validate_json(record)


async def act(telegram, person, dice, deadline):
    """Gives the deadline that must hold afterwards, and the label that was tapped."""
    roll, say = dice.random(), person.reply if person.chat.id < 0 else person.send
    if roll < 0.25:
        await telegram.advance(minutes=dice.choice((1, 7, 25, 50)))
    elif roll < 0.3:
        await telegram.restart()
    elif roll < 0.4:
        lat, lon = dice.choice(TOWN.places).point
        await person.send_location(lat + dice.choice((0, 0.004)), lon, reply_to=person.card)
    elif roll < 0.55:
        given = dice.choice(("13:30", "14:00", "14:30", "15:30"))
        if at(given) > telegram.clock():
            await say(f"back by {given}")
            return min(deadline, given), ""
    else:
        old = dice.random() < 0.3
        taps = [
            (message, button)
            for message in (person.messages if old else [person.card])
            for button in message.buttons
            if re.match(r"1\|D[^efp]", button.get("callback_data", ""))
            and not button["callback_data"].endswith("rest")
        ]
        if not taps:
            await person.send("/day")
            return deadline, ""
        message, button = dice.choice(taps)
        words = f"{message.text} {button['text']}"
        await person.tap_data(button["callback_data"], message)
        moves = re.search(r"be back by (\S+)\?.*So far: Back by (\S+) .*Yes,", words, re.DOTALL)
        undoes = re.search(r"is now (\S+), instead of (\S+)\. .*No, back", words, re.DOTALL)
        if pair := moves.groups() if moves else undoes and undoes.groups()[::-1]:
            return pair[0] if pair[1] == deadline else min(deadline, pair[0]), ""
        return deadline, button["text"]
    return deadline, ""


@pytest.mark.parametrize("in_group", [False, True])
@pytest.mark.parametrize(
    "seed", [1, *(pytest.param(seed, marks=pytest.mark.soak) for seed in range(2, 20))]
)
async def test_random_days(telegram, seed, in_group):
    dice, deadline, done = random.Random(seed), "15:00", set()
    person = (
        (await telegram.group("Ada", "Ben")).members[0] if in_group else await telegram.person()
    )
    await person.send("/plan Town today 9-15, on foot")
    await person.tap_primary_until(lambda: "Start the day" in person.primary)
    await telegram.set_time(at("09:00"))
    await person.tap_primary()
    for _ in range(25 if seed == 1 else 80):
        deadline, label = await act(telegram, person, dice, deadline)
        day = stored_day(person)
        if day.stage == "over":
            break
        assert f"{day.trip.back:%H:%M}" == deadline
        for message in person.messages:
            if any(button["text"] in ("✓ Done", "I'm back") for button in message.buttons):
                assert DEADLINE.findall(message.text)[-1] == deadline
        assert done <= set(day.trip.done) or re.search("Undo|Skip|closed", label)
        done = set(day.trip.done)
        assert not done & {stop.place for stop in day.ahead if stop.visit}

        ((due,),) = query(telegram.data, "SELECT due FROM reminders WHERE key LIKE 'day.%'")
        for stop in (stop for stop in day.ahead if stop.visit):
            leave_by = at(deadline) - timedelta(minutes=30 + 10 * int(stop.place))
            assert due <= leave_by.timestamp() or day.warned
    await telegram.set_time(max(telegram.clock(), at(deadline) - timedelta(minutes=30)))
    assert stored_day(person).warned or stored_day(person).stage == "over"
