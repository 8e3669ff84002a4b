"""Ways in which a traveller was once told too late, or told the wrong thing."""

import asyncio
import re
from contextlib import asynccontextmanager

import pytest

from bot.clock import SteadyClock
from tests.bot.flows.day.journeys import TOWN, at, data_of, planned, sent_by, stored, tap_above
from tests.bot.flows.trip.journeys import change
from tests.bot.notebook import wait_while_there

ABBEY = TOWN.places[1].point
UP_THE_HILL = (41.02, 16.008)
"""Some 45 minutes' walk from the pier."""


def pin(point, **details):
    return {"location": {"latitude": point[0], "longitude": point[1]} | details}


async def test_take_me_back_starts_at_a_location_that_has_aged(telegram, ada):
    await telegram.set_time(at("13:10"))
    await ada.send_location(*UP_THE_HILL)
    assert "head back" in await sent_by(telegram, at("13:41"))
    await ada.tap("Take me back")
    assert "From your position:" in ada.card.text
    assert "where you were at 13:10" in ada.card.text


async def test_a_pin_that_comes_again_as_an_edit_is_no_position(telegram, ada):
    message = ada.member.send(pin(ABBEY))
    await telegram.settle()
    await telegram.set_time(at("13:00"))
    before = ada.card.text
    ada.member.edit(message, pin(ABBEY))
    await telegram.settle()
    assert ada.card.text == before
    assert "leave by 13:50" in await sent_by(telegram, at("13:40"))


async def test_a_pin_that_is_handled_late_is_old(telegram, ada):
    await telegram.set_time(at("12:00"))
    await telegram.bot.stop()
    ada.member.send(pin(ABBEY))
    telegram.clock.set(at("13:30"))
    await telegram.restart()
    assert "That location is from 12:00" in ada.card.text
    assert "leave by 13:50" in await sent_by(telegram, at("13:40"))


async def test_a_vague_fix_does_not_end_a_visit(telegram, ada):
    await telegram.set_time(at("09:10"))
    message = ada.member.send(pin(ABBEY, live_period=28800))
    await telegram.advance(minutes=1)
    before = ada.card.text
    assert "Now: 1. Abbey" in before
    off = pin((ABBEY.lat + 0.01, ABBEY.lon), live_period=28800, horizontal_accuracy=1500)
    ada.member.edit(message, off)
    await telegram.settle()
    await ada.send("/day")
    assert ada.card.text in before


@pytest.mark.parametrize("starts", [True, False])
async def test_the_warning_is_for_the_deadline_that_the_heading_shows(telegram, starts):
    ada = await planned(await telegram.person(), back="17:00")
    plan = ada.card
    await telegram.set_time(at("09:00"))
    if starts:
        await ada.tap("Start the day")
    await ada.tap("Change", plan)
    for label in ("Change times", "Back by", "14:00", "Ship", "1 h ahead"):
        await ada.tap(label)
    assert "14:00 ship's time (13:00 local)" in ada.card.text
    assert not await sent_by(telegram, at("11:39"))
    assert "14:00 ship's time (13:00 local)" in await sent_by(telegram, at("12:10"))


async def test_a_change_of_places_plans_only_the_rest(telegram):
    ada = await planned(await telegram.person())
    await ada.send("abbey at 09:30")
    await telegram.set_time(at("09:00"))
    await ada.tap("Start the day")
    await telegram.set_time(at("10:30"))
    await ada.tap("Done")
    await ada.send("/trips")
    await ada.tap("Town")
    await ada.send("no castle")
    rest = ada.card.text
    assert "1 stop done: Abbey" in rest
    assert "10:30  Leave Abbey" in rest
    assert not re.search(r"cannot make|\. Castle", rest)
    await ada.tap_primary()
    assert "Next: 2. Baths\nFrom Abbey" in ada.card.text


@pytest.mark.parametrize("screen", [None, "Change places", "Change times"])
async def test_the_days_words_work_on_every_screen(telegram, ada, screen):
    await telegram.set_time(at("10:10"))
    for word, answer in (("done", "✓ Done: Abbey"), ("take me back", "Back to Pier")):
        await ada.send("/trips")
        await ada.tap("Town")
        if screen:
            await change(ada, screen)
        await ada.send(word)
        assert answer in ada.card.text


async def test_undo_brings_back_the_very_stop(telegram, ada):
    before = ada.card.text
    await telegram.set_time(at("10:50"))
    await ada.tap("Done")
    await ada.tap("Undo")
    assert ada.card.text in before
    assert "Next: 1. Abbey" in ada.card.text


@pytest.mark.parametrize("starts", [True, False])
async def test_a_warning_is_worded_when_it_is_sent(telegram, starts):
    ada = await planned(await telegram.person())
    if starts:
        await ada.tap("Start the day")
    await telegram.set_time(at("13:30"))
    tried = len(telegram.calls("sendMessage"))
    outage = telegram.faults.fail("sendMessage", code=502, times=10**6)
    telegram.clock.set(at("13:40"))
    await telegram.until(lambda: outage.struck)
    telegram.clock.set(at("14:50"))
    outage.times = outage.struck + 1
    await telegram.settle()
    sent = "\n".join(call.parameters["text"] for call in telegram.calls("sendMessage")[tried:])
    assert "head back at once" in sent.lower()
    assert "leave by" not in sent


async def test_an_old_button_does_not_move_the_deadline_later(ada):
    await ada.send("back by 14:00")
    await ada.send("back by 13:00")
    await tap_above(ada, "No, back by 15:00")
    assert "Must you now be back by 15:00?\nSo far: Back by 13:00" in ada.heard
    await ada.send("/day")
    assert "Back by 13:00" in ada.card.text


async def test_starting_names_the_time_for_the_phones_own_alarm(ada):
    assert ada.transcript.count("Set your phone's own alarm for 13:40") == 1
    await tap_above(ada, "Calendar")
    await tap_above(ada, "PDF")
    assert len(ada.documents) == 2
    await ada.send("/trips")
    await ada.tap("Town")
    await ada.tap_primary()
    assert ada.transcript.count("phone's own alarm") == 1


async def test_the_way_back_is_never_shown_with_the_times_of_an_earlier_moment(telegram, ada):
    await telegram.set_time(at("10:00"))
    await ada.tap("Take me back")
    assert "You arrive at 10:10" in ada.card.text
    await telegram.set_time(at("13:30"))
    await ada.send("/day")
    assert "You arrive at 14:10" in ada.card.text


async def edit(person, message, words):
    person.member.edit(message, {"text": words})
    await person.telegram.settle()


async def test_only_an_edit_to_an_earlier_deadline_counts(telegram, ada):
    message = await ada.send("back by 14:30")
    for words in ("back by 16:00", "skip", "tomorrow back by 12"):
        await edit(ada, message, words)
        assert "That edit has changed nothing" in ada.last.text
    await edit(ada, message, "back by 13:30")
    assert "Back by 13:30" in ada.card.text
    assert "Back by 13:30" in await sent_by(telegram, at("12:45"))


async def test_a_reaction_does_not_bring_back_an_old_deadline(telegram, ada):
    message = await ada.send("back by 14:00")
    await edit(ada, message, "back by 13:00")
    await ada.send("back by 14:30")
    await tap_above(ada, "Yes, change my deadline")
    await telegram.restart()
    before = ada.transcript
    await edit(ada, message, "back by 13:00")
    assert ada.transcript == before
    assert "back by 13:00" not in stored(telegram)


@pytest.mark.parametrize("days", [0, 3])
async def test_a_reaction_to_any_line_gets_no_answer(telegram, days):
    ada, (ben, _cy) = await telegram.person(), await telegram.group("Ben", "Cy")
    for person, line in ((ada, "thanks"), (ben, "/help")):
        message = await person.send(line)
        await telegram.advance(days=days)
        before = person.transcript
        await edit(person, message, line)
        assert person.transcript == before


async def test_a_first_line_and_a_groups_reply_can_be_corrected(telegram):
    ada = await telegram.person()
    await edit(ada, await ada.send("Town tomorrow 9-17"), "Town tomorrow 9-16")
    assert "Back by 16:00" in ada.card.text

    ben, cy = await telegram.group("Ben", "Cy")
    await ben.send("/plan Town today 9-17")
    await ben.tap_primary()
    await edit(cy, await cy.reply("back by 16:00"), "back by 15:00")
    assert "Back by 15:00" in ben.card.text


@pytest.mark.parametrize("line", ["tender 30 min", "ship 1 hour ahead"])
async def test_whatever_moved_the_deadline_can_be_taken_back_by_its_true_time(ada, line):
    await ada.send(line)
    await tap_above(ada, "No, back by 15:00 local")
    await ada.send("/day")
    assert ada.card.text.endswith("Back by 15:00 · 30 min safety buffer")


async def test_a_saved_calendar_is_said_to_be_too_late(ada):
    await tap_above(ada, "Calendar")
    await ada.send("back by 13:00")
    assert "calendar that you saved" in ada.heard


async def test_a_warning_leads_with_one_time(telegram, ada):
    warning = await sent_by(telegram, at("13:40"))
    assert "If in doubt, leave by 13:50." in warning.splitlines()[1]
    assert warning.count("•") == 2


@pytest.mark.parametrize("starts", [True, False])
async def test_no_later_time_stands_under_a_call_to_go_at_once(telegram, starts):
    ada = await planned(await telegram.person())
    if starts:
        await ada.tap("Start the day")
    warning = await sent_by(telegram, at("13:58"))
    assert "head back at once" in warning.lower()
    assert "leave by" not in warning.lower()


async def test_the_day_of_a_plan_that_was_not_started_has_its_way_back(telegram):
    ada = await telegram.person()
    await ada.send("Town today 9-15")
    leave = re.search("Leave the last stop by .*", ada.card.text)[0]
    await telegram.set_time(at("11:00"))
    await ada.send("/day")
    assert leave in ada.last.text
    await ada.tap("Take me back")
    assert "Back to Pier" in ada.card.text


@asynccontextmanager
async def crowded(telegram):
    """The workers are full, and others wait for their plans, until the block ends."""
    bot, busy = telegram.bot.running, telegram.data / "busy"
    planners = [await telegram.person(f"Stranger {number}") for number in range(3)]
    busy.touch()
    endless = asyncio.create_task(bot.services.workers.run(wait_while_there, busy))
    try:
        for person in planners:
            person.member.write("Town tomorrow 9-12")
        while len(bot.dispatcher.busy_since) < len(planners):
            await asyncio.sleep(0.01)
        yield
        assert not any(person.photos for person in planners)
    finally:
        busy.unlink()
    await endless
    await telegram.settle()
    assert all(person.photos for person in planners)


async def test_the_way_back_and_the_warning_wait_for_no_plan(telegram, ada):
    async with crowded(telegram):
        telegram.clock.set(at("13:40"))
        await telegram.bot.running.dispatcher.fire_reminders()
        await telegram.until(lambda: "leave by 13:50" in ada.last.text)
        ada.member.tap(ada.last, data_of(ada, "Take me back"))
        await telegram.until(lambda: "Back to Pier" in ada.last.text)


@pytest.mark.parametrize("starts", [True, False])
async def test_the_warning_for_an_earlier_deadline_waits_for_no_plan(telegram, starts):
    ada = await planned(await telegram.person())
    if starts:
        await ada.tap("Start the day")
    await telegram.set_time(at("12:00"))
    async with crowded(telegram):
        ada.member.write("back by 13:10")
        await telegram.until(lambda: "From Castle: leave by 12:10" in ada.last.text)
        assert "Back by 13:10" in ada.last.text
    await ada.send("/day")
    assert "Back by 13:10" in ada.card.text


async def test_the_way_back_goes_by_a_deadline_that_still_waits_for_its_plan(telegram, ada):
    await telegram.set_time(at("10:00"))
    way_back, before = data_of(ada, "Take me back"), len(telegram.calls())
    async with crowded(telegram):
        ada.member.write("back by 14:00")
        ada.member.tap(ada.card, way_back)
        await telegram.until(lambda: "See more sights" in ada.labels)
    said = [call.parameters.get("text", "") for call in telegram.calls()[before:]]
    assert not any("Back by 15:00" in text for text in said)
    assert "Back by 14:00" in ada.card.text


async def test_the_warning_for_a_far_position_waits_for_no_plan(telegram, ada):
    await telegram.set_time(at("13:30"))
    async with crowded(telegram):
        ada.member.send(pin(UP_THE_HILL))
        await telegram.until(lambda: "From your position: leave by 13:43" in ada.last.text)


@pytest.mark.parametrize("step", [8 * 3600, -3600])
async def test_a_step_of_the_servers_clock_ends_no_day_and_no_warning(telegram, ada, step):
    def ticks():
        return telegram.clock().timestamp()

    error = 0
    await telegram.restart(clock=SteadyClock(lambda: ticks() + error, ticks))
    error = step
    await telegram.advance(seconds=4)
    await ada.send("/day")
    assert "Next: 1. Abbey" in ada.heard
    error = 0
    assert "leave by 13:50" in await sent_by(telegram, at("13:40"))


async def test_a_full_disk_holds_back_no_warning_and_the_admins_hear_of_it(telegram, ada):
    telegram.expected.add("errors")
    admin, bot = await telegram.person("Ann", admin=True), telegram.bot.running
    await admin.send("/help")
    await bot.services.database._writer.execute_fetchall("PRAGMA query_only = ON")
    telegram.clock.set(at("13:40"))
    await bot.dispatcher.fire_reminders()
    await telegram.until(lambda: "StorageUnavailable" in admin.last.text)
    await telegram.until(lambda: "leave by 13:50" in ada.last.text)
    await bot.services.database._writer.execute_fetchall("PRAGMA query_only = OFF")
    await telegram.settle()
