import pytest

from tests.bot.flows.day.journeys import at, planned, sent_by, tap_above


async def test_a_typed_deadline_moves_the_day_its_warning_and_its_trip(telegram, ada):
    await telegram.set_time(at("10:10"))
    await ada.send("done")
    await ada.send("all aboard is now 1pm")
    assert "Next: 2. Baths" in ada.card.text
    assert "Back by 13:00" in ada.card.text

    await telegram.set_time(at("12:00"))
    assert "head back" in ada.last.text
    await ada.send("/trips")
    assert "09:00–13:00" in ada.primary


async def test_a_deadline_that_is_upon_the_traveller_gives_the_way_back(telegram, ada):
    await telegram.set_time(at("09:50"))
    await ada.tap("Stay longer")
    await ada.send("back by 10:10")
    assert "You arrive at 10:00, with only 10 min to spare" in ada.card.text
    assert "Directions" in ada.primary


async def test_a_new_deadline_is_in_ships_time(telegram):
    ada = await planned(await telegram.person(), back="16:00", ship_ahead=60)
    await ada.tap("Start the day")
    await ada.send("back by 3")
    assert "now 15:00 ship's time (14:00 local), instead of 16:00 ship's time" in ada.heard


async def test_a_later_deadline_is_not_recommended(ada):
    await ada.send("it is shut until 6")
    await ada.tap_primary()
    assert "Back by 15:00" in ada.heard


async def test_asking_for_the_way_back_in_other_words(telegram, ada):
    await telegram.set_time(at("09:30"))
    await ada.send("please take me back to the ship")
    assert "Back to Pier" in ada.card.text


async def test_back_and_cancel_leave_the_day_running(ada):
    for command in ("/back", "/cancel"):
        await ada.send(command)
        assert "Your day goes on" in ada.card.text
        assert "Next: 1. Abbey" in ada.card.text


async def test_a_deadline_can_be_given_as_so_much_earlier(ada):
    await ada.send("need to get back an hour earlier")
    assert "Back by 14:00" in ada.card.text


@pytest.mark.parametrize("undone", [False, True])
async def test_an_earlier_deadline_holds_at_once_and_can_be_undone(telegram, ada, undone):
    await ada.send("all aboard is now 13:00")
    assert "phone's alarm, move it to 12:00" in ada.card.text
    if undone:
        await tap_above(ada, "No, back by 15:00")
    assert ("head back" in (await sent_by(telegram, at("12:00"))).lower()) != undone


@pytest.mark.parametrize("line", ["all aboard is now 13:30", "ship leaves at 2", "back by 2"])
async def test_an_urgent_deadline_on_a_plan_that_was_never_started(telegram, line):
    ada = await planned(await telegram.person())
    await telegram.set_time(at("13:10"))
    await ada.send(line)
    await tap_above(ada, "Take me back")
    assert "Back to Pier" in ada.card.text
    assert "Directions" in ada.primary


async def test_a_deadline_typed_on_a_blank_trip_is_for_the_day_under_way(ada):
    await ada.send("/start")
    await ada.send("all aboard is now 13:00")
    assert "Back by 13:00" in ada.card.text


async def test_a_later_deadline_waits_for_its_confirmation(ada):
    await ada.send("all aboard is now 13:00")
    await ada.send("back by 14:30")
    await ada.send("/day")
    assert "Back by 13:00" in ada.card.text
    await tap_above(ada, "Yes, change my deadline")
    assert "⚠️ Your deadline is now 14:30" in ada.heard


async def test_other_wishes_beside_an_urgent_deadline_are_not_dropped(telegram):
    ada = await planned(await telegram.person())
    await telegram.set_time(at("12:00"))
    await ada.send("back by 14:00, step-free")
    assert "back by 14:00 · Step-free" in ada.card.text


async def test_what_people_say_when_the_day_goes_wrong(telegram, ada):
    await telegram.set_time(at("10:00"))
    await ada.send("running 30 minutes late")
    assert "Where are you?" in ada.card.text
    await ada.send("we're at the castle")
    assert "Now: 1. Castle" in ada.card.text
    await ada.send("captain says we leave an hour early")
    assert "Back by 14:00" in ada.card.text
    await ada.send("we're going to miss the ship!")
    assert "Back to Pier" in ada.card.text


async def test_on_the_way_back_giro_still_knows_the_deadline(telegram, ada):
    await telegram.set_time(at("09:30"))
    await ada.send("take me back")
    await ada.send("when must we head back?")
    assert "Back by 15:00" in ada.heard
