"""Old buttons, double taps, stray input and restarts."""

import random

import pytest

from tests.bot.flows.trip.journeys import change, data_of, quick_plan


async def test_a_double_tap_does_not_answer_the_next_question(telegram):
    ada = await telegram.person()
    await ada.send("Bari from the port, tomorrow")
    deadline = data_of(ada, "Back by")
    await ada.tap_data(deadline)
    maps = ada.photos
    await ada.tap_data(deadline)
    assert "earlier step" in ada.toast
    assert ada.photos == maps != []


async def test_an_old_button_may_take_up_a_day_that_was_ended(telegram):
    ada = await telegram.person()
    await ada.send("Bari from the port today 9:00 to 1am, castle")
    stops = data_of(ada, "About the stops")
    for label in ("Start the day", "Rest of the day", "End the day", "End the day"):
        await ada.tap(label)
    await telegram.advance(hours=16, minutes=5)
    await ada.tap_data(stops)
    assert "Back by 01:00" in ada.heard


async def test_quick_taps_on_one_screen_all_count(telegram):
    ada = await quick_plan(telegram)
    await change(ada, "Pace and travel", "Interests")
    for data in [data_of(ada, label) for label in ("Art", "Food", "History")]:
        await ada.tap_data(data)
    assert {"✓ Art", "✓ Food", "✓ History"} <= set(ada.labels)


async def test_another_chats_button_finds_nothing(telegram):
    ada = await quick_plan(telegram)
    ben = await telegram.person("Ben")
    await ben.send("/start")
    await ben.tap_data(data_of(ada, "Change"))
    assert "no longer kept" in ben.toast


async def test_stray_input_gets_an_answer_and_loses_nothing(telegram):
    ada = await telegram.person()
    await ada.send("/start")
    await ada.tap_primary()
    await ada.send_sticker()
    assert ada.heard
    await ada.send("<b>what & why")
    assert "changed nothing" in ada.heard
    await ada.send("/help")
    await ada.tap_primary()
    assert "Which day?" in ada.card.text


async def test_back_leads_to_the_first_question(telegram):
    ada = await telegram.person()
    await ada.send("/start")
    first = ada.card.text
    await ada.tap_primary()
    await ada.tap_primary()
    await ada.tap("‹ Back")
    await ada.send("/back")
    assert ada.card.text == first


async def test_an_earlier_trip_reopens_after_a_restart(telegram):
    ada = await quick_plan(telegram)
    plan, maps = ada.card.text, len(ada.photos)
    await ada.send("/start")
    await ada.send("/cancel")
    await telegram.restart()
    await ada.send("/trips")
    assert ada.labels == ["Bari · Tue 11 May · 08:00–17:00", "Plan a new day"]
    await ada.tap_primary()
    assert (ada.card.text, len(ada.photos)) == (plan, 2 * maps)


TEXTS = (
    *("/start", "/cancel", "/help", "/trips", "/back", "/day", "/nonsense", "/start tzzz"),
    *("150", "2h30", "0", "99999", "16:30", "9-11", "23-2", "+1", "-13", "12-13", "now", "monday"),
    *("castle", "museo", "no basilica", "station", "from the castle", "Bari tomorrow 9-11"),
    *("with lunch", "by bus", "31/2", "<i>&", "🙂", "x" * 3000),
)


async def wander(traveller, telegram, chance, seen):
    """One random thing that a person might do."""
    cards = [message for message in traveller.messages if message.buttons]
    taps = [b["callback_data"] for b in cards[-1].buttons if "callback_data" in b] if cards else []
    seen += taps
    roll = chance.random()
    if roll < 0.2 or not taps:
        await traveller.send(chance.choice(TEXTS))
        assert traveller.heard
    elif roll < 0.27:
        await traveller.tap_data(chance.choice(seen))
    elif roll < 0.31:
        fields = chance.choice(taps).split("|")
        fields[chance.randrange(len(fields))] = chance.choice(
            ["", "-1", "9999", "x", "plan", "hop"]
        )
        await traveller.tap_data("|".join(fields))
    elif roll < 0.32:
        await traveller.send_location(41.12 + chance.random() / 50, 16.87)
    elif roll < 0.33:
        await traveller.send_sticker()
    elif roll < 0.34:
        await telegram.advance(minutes=chance.choice([5, 90, 700]))
    else:
        await traveller.tap_data(chance.choice(taps))


@pytest.mark.parametrize(
    ("seed", "steps"),
    [
        (0, 125),
        *(pytest.param(seed, 2000, marks=pytest.mark.soak) for seed in range(1, 5)),
    ],
)
async def test_random_taps_and_texts_break_nothing(idle_telegram, seed, steps):
    """The fixture also fails on an error, an unanswered tap or a broken rule of the Bot API."""
    await idle_telegram.start({"demo": True})
    ada, chance, seen = await idle_telegram.person(), random.Random(seed), []
    for _ in range(steps):
        await wander(ada, idle_telegram, chance, seen)
        assert "went wrong" not in ada.heard
        for message in ada.news:
            styles = [button.get("style") for button in message.buttons]
            # Nothing invites a tap that takes back an earlier deadline.
            only_undoes = all(button["text"].startswith("↩ No, back") for button in message.buttons)
            assert styles.count("primary") == (0 if only_undoes else 1), message.text
    await ada.send("/start")
    assert "Where does your day start" in ada.card.text


async def test_hours_that_are_over_for_today_are_offered_for_tomorrow(telegram):
    ada = await telegram.person()
    await telegram.advance(hours=11)
    await ada.send("Bari from the port today 9-11")
    assert "11:00 leaves no time" in ada.heard
    await ada.tap_primary()
    assert "Bari · Wed 12 May\nBack by 11:00" in ada.card.text
