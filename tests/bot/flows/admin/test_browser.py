from playwright.async_api import expect

from tests.cities.editing.town import osm


async def test_a_city_is_imported_edited_planned_in_and_the_edit_undone(chat_page):
    chat, page = chat_page, chat_page.page
    await chat.send("/admin")
    await page.get_by_role("button", name="Attach").click()
    async with page.expect_file_chooser() as chooser:
        await page.get_by_role("button", name="File").click()
    file = {"name": "map.osm", "mimeType": "text/xml", "buffer": osm().encode()}
    await chat.doing((await chooser.value).set_files(file))
    await expect(chat.card).to_contain_text("New city Borgo")
    await chat.tap("Save")

    await chat.send("museo")
    await chat.tap("Stay")
    await chat.send("25")
    await chat.tap("Save")
    await chat.send("/start")
    await chat.send("Borgo tomorrow 10-15")
    for _ in range(3):
        if not await chat.photos.count():
            await chat.tap_primary()
    await expect(chat.photos).to_have_count(1)
    await expect(chat.card).to_contain_text("Town Museum · 25 min")

    await chat.send("/admin")
    for label in ("Borgo", "History", "Undo", "Save"):
        await chat.tap(label)
    await chat.send("museo")
    await expect(chat.card).to_contain_text("Stay: 30 min")
