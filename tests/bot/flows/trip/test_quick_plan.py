"""From /start to a day on the clock."""

import re

from tests.bot.flows.trip.journeys import quick_plan


def arrival(traveller):
    return re.search(r"(\d\d:\d\d)\s+Back at", traveller.card.text)[1]


async def test_three_primary_taps_give_a_map_and_a_day_that_ends_in_time(telegram):
    ada = await quick_plan(telegram)
    assert ada.photos[0].content.startswith(b"\x89PNG")
    assert "Back by 17:00 · 30 min safety buffer" in ada.card.text
    assert "15:30" < arrival(ada) <= "16:30"
    assert "Leave the last stop by" in ada.card.text
    assert "Start the day" in ada.primary
    assert ada.last is ada.card


async def test_in_the_evening_the_day_offered_is_tomorrow(telegram):
    await telegram.advance(minutes=12 * 60)
    ada = await quick_plan(telegram)
    assert "Wed 12 May" in ada.card.text
    assert re.search(r"09:00\s+Leave", ada.card.text)


async def test_a_line_is_shown_as_understood_and_only_the_rest_is_asked(telegram):
    ada = await telegram.person()
    await ada.send("Bari tomorrow 9-13:30, castle and basilica and the louvre, on foot")
    assert "I found no “louvre” in Bari" in ada.card.text
    await ada.tap("Yes, do that")
    assert "Wed 12 May · from 09:00 · back by 13:30" in ada.card.text
    assert "Castello Svevo, Basilica San Nicola · On foot" in ada.card.text
    await ada.tap("Bari Centrale")
    assert "Castello Svevo · 50 min" in ada.card.text
    assert "🚌" not in ada.card.text
    assert arrival(ada) <= "13:00"


async def test_typing_answers_each_question(telegram):
    ada = await telegram.person()
    for words in ("/start", "station", "friday 10:30", "2:30"):
        await ada.send(words)
    assert "Fri 14 May\nBack by 14:30" in ada.card.text
    assert re.search(r"10:30\s+Leave Bari Centrale", ada.card.text)


async def test_a_deadline_that_leaves_no_time_is_refused_and_can_be_given_again(telegram):
    ada = await telegram.person()
    await ada.send("Bari from the port, tomorrow at 10")
    await ada.send("10:20")
    assert "10:20 leaves no time" in ada.heard
    await ada.send("12")
    assert arrival(ada) <= "11:30"


async def test_a_past_day_is_refused(telegram):
    ada = await telegram.person()
    await ada.send("Bari 2027-05-01 9-17")
    assert "has passed" in ada.heard


async def test_ships_time_is_shown_on_both_clocks(telegram):
    ada = await telegram.person()
    await ada.send("Bari from the port, tomorrow")
    await ada.tap("Ship's time")
    await ada.tap("1 h ahead")
    await ada.send("13:30")
    assert "Back by 13:30 ship's time (12:30 local)" in ada.card.text
    assert re.search(r"last stop by 12:\d\d ship's time \(11:\d\d local\)", ada.card.text)
    assert arrival(ada) <= "12:00"


async def test_a_pin_can_be_the_start(telegram):
    ada = await telegram.person()
    await ada.send("/start")
    await ada.send_location(48.85, 2.35)
    assert "The nearest is Bari" in ada.heard
    await ada.send_location(41.1235, 16.8701)
    await ada.send("tomorrow 9-12")
    assert "Back at Your pin" in ada.card.text


async def test_a_location_never_moves_the_way_back_unasked(telegram):
    ada = await quick_plan(telegram)
    await ada.send_location(41.1235, 16.8701)
    assert "Start and end here" in ada.labels
    await ada.send("on foot")
    assert "Back at Terminal Crociere" in ada.card.text


async def test_a_plan_made_later_does_not_start_in_the_past(telegram):
    ada = await quick_plan(telegram)
    await telegram.advance(minutes=200)
    await ada.send("no castle")
    assert re.search(r"11:20\s+Leave Terminal", ada.card.text)
    await telegram.advance(minutes=600)
    await ada.send("on foot")
    assert "That day is over" in ada.card.text
    assert "Which day?" in ada.card.text


async def test_preferences_are_remembered(telegram):
    ada = await telegram.person()
    await ada.send("Bari from the station tomorrow 9-12, on foot, relaxed")
    await ada.send("/start")
    assert "Bari Centrale" in ada.primary
    await ada.tap_primary()
    await ada.send("friday 9-12")
    assert "Pace: relaxed · On foot" in ada.card.text


async def test_the_ships_departure_is_not_the_deadline(telegram):
    ada = await telegram.person()
    await ada.send("From the port tomorrow at 9, ship leaves at 5, castle at 11, lunch at 1")
    assert "It leaves at 17:00, so I took 16:00 as your deadline" in ada.card.text
    assert re.search(r"11:00\s+\d+\. Castello Svevo · 50 min · booked", ada.card.text)
    assert re.search(r"13:[0-3]\d\s+🍽 Lunch", ada.card.text)
    assert arrival(ada) <= "15:30"


async def test_a_deadline_in_the_night_names_its_day(telegram):
    ada = await telegram.person()
    await ada.send("Bari from the port tomorrow 21:00 until 2am")
    assert "Back by 02:00, Thu 13 May" in ada.card.text


async def test_a_shorter_stay_is_recommended_before_losing_a_must_see(telegram):
    ada = await telegram.person()
    await ada.send("Bari from the port tomorrow 9-10:45, castle")
    assert ada.primary.startswith("Only")


async def test_a_new_way_back_is_pointed_out_first(telegram):
    ada = await quick_plan(telegram)
    await ada.send("from the station")
    assert "Understood: from Bari Centrale" in ada.card.text.split("\n\n")[0]
