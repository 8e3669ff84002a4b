"""A group's day has one deadline and one route, whatever is said and whoever says it."""

import random
import re
from datetime import timedelta

import pytest

from storage import reminders
from storage.days import load_day
from storage.groups import outings_of_chat
from storage.trips import load_trip
from tests.bot.flows.day.journeys import sent_by
from tests.bot.flows.group.outings import TOWN, holding, stops, tap, voting, want
from tests.support.fixtures import TUESDAY_MORNING

TOMORROW = TUESDAY_MORNING + timedelta(days=1)


def at(hour, minute=0):
    return TOMORROW.replace(hour=hour, minute=minute)


async def planned(telegram, line="/plan Town tomorrow 9-16"):
    ada, ben = await telegram.group("Ada", "Ben")
    await ada.send(line)
    await want(ada, "Museum", "Castle")
    await want(ben, "Gallery", "Market")
    await ada.tap_primary_until(lambda: stops(ada))
    return ada, ben


async def under_way(telegram):
    ada, ben = await planned(telegram)
    await telegram.set_time(at(9))
    await ada.tap("Start the day")
    return ada, ben


async def stored(telegram, person):
    """The group's first outing, its trip and its day."""
    tx = telegram.bot.running.services.database.transaction()
    outing = (await outings_of_chat(tx, person.chat.id, 99))[-1]
    ids = person.chat.id, outing.id
    return outing, await load_trip(tx, *ids), await load_day(tx, *ids)


async def warned_by(telegram, person, moment):
    return "head back" in await sent_by(telegram, moment) or "Leave now" in person.last.text


async def deadline_of(telegram, person):
    return f"{(await stored(telegram, person))[2].trip.back:%H:%M}"


@pytest.mark.parametrize("card", ["Take me back", "Type it"])
async def test_g1_a_deadline_is_the_running_days_while_a_new_one_is_empty(telegram, card):
    ada, _ben = await under_way(telegram)
    await ada.send("/plan")
    await ada.send("back by 11:00", holding(ada, card))
    assert "deadline is now 11:00" in ada.heard
    assert await warned_by(telegram, ada, at(10, 25))


@pytest.mark.parametrize("private", [False, True])
async def test_g2_a_day_that_was_started_early_follows_a_new_deadline(telegram, private):
    ada, ben = await planned(telegram)
    own = await ben.tap("Private needs")
    await ada.tap("Start the day")
    await ada.tap("Go now")
    await (own.send("14:00") if private else ada.reply("back by 14:00"))
    day = (await stored(telegram, ada))[2]
    assert (day.trip.date, f"{day.trip.back:%H:%M}") == (TUESDAY_MORNING.date(), "14:00")
    assert await warned_by(telegram, ada, TUESDAY_MORNING.replace(hour=13, minute=25))


async def test_g3_a_new_deadline_plans_only_the_rest_and_says_what_is_lost(telegram):
    ada, _ben = await under_way(telegram)
    for moment in (at(10, 10), at(11, 20)):
        await telegram.set_time(moment)
        await ada.tap("Done")
    maps, done = len(ada.photos), (await stored(telegram, ada))[2].trip.done
    await ada.reply("back by 13:15")
    assert "No longer in the plan" in ada.heard
    assert len(ada.photos) == maps
    assert (await stored(telegram, ada))[2].trip.done == done
    assert "The rest of the day" in holding(ada, "My own copy").text
    assert len(done) == 2


@pytest.mark.parametrize("stage", ["voting", "planned"])
async def test_g4_an_older_question_is_dead_once_the_deadline_has_moved(telegram, stage):
    ada, _ben = await voting(telegram, "Ada", "Ben")
    if stage == "planned":
        await ada.tap_primary()
    await ada.reply("back by 16:00")
    first = holding(ada, "Yes, change")
    await ada.reply("sorry, back by 14:00")
    await tap(ada, "Yes, change")
    await ada.tap("Yes, change", first)
    assert "has changed since" in ada.toast
    assert "Back by 14:00" in holding(ada, "Private needs").text


async def test_g5_of_two_days_with_equal_votes_the_one_that_serves_more_wins(telegram):
    ada, ben = await voting(telegram, "Ada", "Ben")
    await want(ada, "Museum", "Castle", "Gallery", "Market")
    await want(ben, "Bar")
    await ada.tap_primary_until(lambda: stops(ada))
    own = await ben.tap("Private needs")
    await own.send("12:00")
    assert len(stops(ada)) == 2
    assert "Ben: 1 of 1" in ada.card.text


async def test_g6_an_unchanged_copy_has_the_groups_route(telegram):
    ada, ben = await planned(telegram)
    bens = await ben.tap("My own copy")
    await ada.reply("back by 12:00")
    assert "12:00" in bens.last.text
    await bens.send("/trips")
    await bens.tap_primary()
    visits = r"\d\d:\d\d +\d\. \w+"
    route = re.findall(visits, holding(ada, "My own copy").text)
    assert len(route) == 2
    assert re.findall(visits, bens.card.text) == route


async def test_g7_a_place_that_is_closed_meanwhile_is_left_out_of_a_new_plan(telegram):
    ada, _ben = await planned(telegram)
    assert "Museum" in stops(ada)
    admin = await telegram.person("Root", admin=True)
    await admin.send("/admin")
    await admin.tap("Town")
    await admin.send("Museum")
    await admin.tap("Closed dates")
    await admin.send("12 May")
    await admin.tap("Save")
    await ada.reply("back by 15:30")
    assert stops(ada)
    assert "Museum" not in stops(ada)


@pytest.mark.parametrize("begin", [planned, under_way])
async def test_g8_forgotten_votes_are_gone_from_a_plan_that_is_made_again(telegram, begin):
    ada, ben = await begin(telegram)
    assert len((await stored(telegram, ada))[2].trip.votes) == 2
    await ben.private.send("/forget")
    await ben.private.tap("Delete my data")
    await ada.reply("back by 15:00")
    outing, record, day = await stored(telegram, ada)
    for trip in (record.trip, day.trip, *(one.trip for one in outing.candidates)):
        assert list(trip.votes.values()) == [("museum", "castle")]


async def test_g9_the_first_deadline_can_be_given_again_once_a_need_is_withdrawn(telegram):
    ada, ben = await under_way(telegram)
    own = await tap(ben, "Private needs")
    await own.send("13:00")
    await ada.reply("back by 16:00")
    assert "Back by 13:00" in ada.heard
    await own.tap("Back earlier")
    await own.tap("With the others")
    assert await deadline_of(telegram, ada) == "13:00"
    await ada.reply("back by 16:00")
    await tap(ada, "Yes, change")
    assert await deadline_of(telegram, ada) == "16:00"


@pytest.mark.parametrize("begin", [planned, under_way])
async def test_g10_a_cancelled_day_warns_nobody(telegram, begin):
    ada, ben = await begin(telegram)
    await tap(ben, "My own copy")
    await tap(ada, "Back to voting")
    await ada.send("/cancel")
    assert "head back" not in await sent_by(telegram, at(15, 30))


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(n, marks=pytest.mark.soak) for n in range(1, 20))]
)
async def test_whatever_happens_the_day_keeps_one_deadline_and_a_warning(telegram, seed):
    dice = random.Random(seed)
    ada, ben = await planned(telegram)
    own, copy = await ben.tap("Private needs"), await ben.tap("My own copy")
    needs_card, before = holding(own, "Back earlier"), (await stored(telegram, ada))[2]
    await telegram.set_time(before.leave(TOWN))
    buttons = []
    for _ in range(30):
        sent = ((message, button) for message in ada.messages for button in message.buttons)
        buttons += [one for one in sent if f"|{before.id}|" in one[1].get("callback_data", "")]
        luck, label, given = dice.random(), "", None
        time = f"{dice.randint(13, 17)}:{dice.choice(['00', '30'])}"
        if luck < 0.2:
            await dice.choice([ada, ben]).reply(f"back by {(given := time)}")
        elif luck < 0.3:
            await own.tap_data(f"1|Gnb|{before.id}|0|none", needs_card)
            await own.send(given := time)
        elif luck < 0.4:
            await telegram.advance(minutes=dice.choice([5, 20]))
        elif luck < 0.45:
            await telegram.restart()
        else:
            message, button = dice.choice(buttons if luck < 0.65 else buttons[-12:])
            label = button["text"]
            await dice.choice([ada, ada, ben]).tap_data(button["callback_data"], message)
        outing, _record, day = await stored(telegram, ada)
        if day.stage == "over" or day.trip.date != before.trip.date:
            return
        last, was = day.deadline(TOWN), before.deadline(TOWN)
        assert last <= was or re.search(r"\d\d:\d\d|change my deadline", label)
        if given and outing.frame.date == day.trip.date:
            assert min(f"{last:%H:%M}", f"{day.trip.back:%H:%M}") <= given, ada.transcript
        # A stop where the group is staying counts as done, and can still be skipped.
        left = set(before.trip.done) - {before.staying and before.staying.place}
        assert "Undo" in label or left <= set(day.trip.done)
        tx = telegram.bot.running.services.database.transaction()
        reminder = await reminders.load(tx, ada.chat.id, f"day.{day.id}")
        assert day.warned or reminder.due < last.timestamp()
        if outing.frame.date == day.trip.date:
            assert outing.frame.back == day.trip.back
        [row] = await tx.rows("SELECT id FROM days WHERE chat_id = ?", (copy.id,))
        assert (await load_day(tx, copy.id, row[0])).trip.back == day.trip.back
        before = day


@pytest.mark.parametrize(("line", "shown"), [("from 17", "When must"), ("friday 9-12", "Fri 14")])
async def test_a_copy_of_a_day_under_way_can_be_moved_to_other_times(telegram, line, shown):
    _ada, ben = await under_way(telegram)
    bens = await tap(ben, "My own copy")
    await bens.send(line)
    assert shown in bens.card.text
