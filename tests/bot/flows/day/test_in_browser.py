from tests.support.browser import found, set_clock


async def test_one_whole_day_with_a_delay_and_a_closed_sight(chat_page):
    chat = chat_page
    await chat.send("Bari from the port, today 9-13, on foot")
    await set_clock(chat, "09:00")
    await chat.tap("Start the day")
    first = await found(chat, r"Next: 1\. (.+)")

    await set_clock(chat, "10:40")
    await chat.tap("Done")
    await found(chat, "No longer in the plan")
    closed = await found(chat, r"Next: 2\. (.+)")

    await set_clock(chat, await found(chat, r"🕘 (\d\d:\d\d)"))
    await chat.tap("It's closed")
    assert await found(chat, r"Next: 2\. (.+)") not in (first, closed)

    while "This is the last stop" not in await chat.card.inner_text():
        await set_clock(chat, await found(chat, r"🕘 \d\d:\d\d–(\d\d:\d\d)"))
        await chat.tap_primary()
    await set_clock(chat, await found(chat, r"leave this stop by (\d\d:\d\d)"))
    await found(chat, "Leave now for")

    await chat.tap("Take me back")
    assert await found(chat, r"You arrive at (\d\d:\d\d)") <= "13:00"
    await chat.tap("I'm back")
    await chat.tap("End the day")
    farewell = await chat.last.inner_text()
    assert "Your day in Bari is over" in farewell
    assert first in farewell
    assert closed not in farewell
