from pathlib import Path


async def loaded(photos):
    return await photos.evaluate_all(
        "all => Promise.all(all.map(image => image.decode().then(() => image.naturalWidth)))"
    )


async def test_the_papers_example_from_start_to_its_two_maps(chat_page):
    page = chat_page.page
    await chat_page.send("/start")
    await chat_page.tap("paper's Bari example")
    assert "out 130/150 · back 244/250" in await chat_page.card.inner_text()
    await chat_page.card.locator(".primary").focus()
    await chat_page.doing(page.keyboard.press("Enter"))
    assert len(await loaded(chat_page.photos)) == 2
    assert await page.evaluate("document.activeElement.className") == "primary"
    assert await page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    await chat_page.photos.first.click()
    assert await page.locator("#viewer").is_visible()
    await page.keyboard.press("Escape")

    await chat_page.tap("Save or share")
    await chat_page.tap("GPX")
    async with page.expect_download() as download:
        await page.locator(".file").click()
    assert b"<gpx" in Path(await (await download.value).path()).read_bytes()

    markup = "<img src=x onerror=alert(1)> <b>🚢"
    await chat_page.send(markup)
    assert await page.locator(".mine .text").last.inner_text() == markup


async def test_three_members_from_plan_to_the_map(chat_page):
    page = chat_page.page
    await chat_page.open_group()
    await chat_page.send("/plan")
    await chat_page.tap_primary()
    await chat_page.tap("Tomorrow")
    await chat_page.tap("Type it")
    await chat_page.send("11:15")

    rows = chat_page.card.locator(".keys")
    for name, wishes in {"Ada": (0, 1), "Ben": (0, 2), "Chiara": (3, 4)}.items():
        await chat_page.act_as(name)
        for row in wishes:
            await chat_page.doing(rows.nth(row).get_by_text("👍").click())
            await chat_page.toast("You want")
    assert "Voted: Ada, Ben, Chiara" in await chat_page.card.inner_text()

    await chat_page.tap("Private needs")
    await chat_page.tap("Step-free")
    await chat_page.open_group()
    await chat_page.tap_primary()
    await page.get_by_role("dialog").filter(has_text="Only Ada").get_by_text("OK").click()

    await chat_page.act_as("Ada")
    await chat_page.tap_primary()
    for name in ("Ada", "Ben", "Chiara"):
        await chat_page.act_as(name)
        await chat_page.tap("1 ·")
    plan = await chat_page.card.inner_text()
    assert all(words in plan for words in ("Step-free", "Ada: ", "Ben: ", "Chiara: "))
    assert await loaded(chat_page.photos)
