"""`1-days.zip` is a backup that the first release wrote in Town at 11:00. Never rewrite it."""

import pytest

from storage.backup import restore
from tests.bot.flows.day.journeys import at
from tests.storage.formats import FOLDER
from tests.storage.test_formats import stored_button


@pytest.fixture
async def people(idle_telegram, tmp_path):
    telegram = idle_telegram
    telegram.data.mkdir()
    restore(FOLDER / "1-days.zip", telegram.data, tmp_path / "old")
    found = {name: await telegram.person(name) for name in ("Ada", "Dee", "Eve", "Fay", "Gus")}
    found["Ben"], found["Cy"] = await telegram.group("Ben", "Cy")
    found["Cy"] = found["Cy"].private
    for person in found.values():
        person.chat.started = True
        person.chat.last_message_id = 1000
    telegram.clock.set(at("11:00"))
    await telegram.start()
    await telegram.settle()
    return found


async def press(person, label):
    data = stored_button(person, label)
    await person.send("/privacy")
    await person.tap_data(data, person.last)


async def test_every_warning_comes_in_its_time(idle_telegram, people):
    due = [
        ("Fay", "11:30", "The deadline is now 13:00"),
        ("Gus", "12:10", "From Dome <&>: leave by 12:20"),
        ("Ben", "12:50", "From Castle: leave by 13:00"),
        ("Ada", "13:19", "From your position: leave by 13:33"),
        ("Dee", "13:40", "nearly time to head back"),
    ]
    for name, time, words in due:
        await idle_telegram.set_time(at(time).replace(minute=at(time).minute - 1))
        assert words not in people[name].transcript
        await idle_telegram.set_time(at(time))
        assert words in people[name].transcript
    assert "nearly time to head back" in people["Cy"].transcript
    await idle_telegram.set_time(at("08:45", day=12))
    assert "Next: 1. Abbey" in people["Eve"].last.text


async def test_the_days_go_on_with_their_old_buttons(people):
    ada, ben, dee, fay = (people[name] for name in ("Ada", "Ben", "Dee", "Fay"))
    await press(ada, "Take me back")
    assert "From your position:" in ada.card.text
    await press(fay, "Yes, change my deadline")
    assert "Back by 13:00" in fay.card.text
    await press(dee, "Start the day")
    assert "2 h later than planned" in dee.card.text
    await press(ben, "✓ Done")
    assert "Next: 3. Castle" in ben.card.text

    await ben.reply("back by 13:15")
    assert "Your group must be back earlier" in people["Cy"].transcript
