from playwright.async_api import expect


async def test_a_link_becomes_a_stop_and_is_listed(chat_page):
    await chat_page.send("Bari tomorrow 9-17 from the port")
    await chat_page.send("https://maps.apple.com/?ll=41.1262,16.8712&q=Panificio%20Fiore")
    await expect(chat_page.card).to_contain_text("Added: Panificio Fiore")
    await chat_page.page.screenshot(path="/tmp/own-1.png") #X
    await chat_page.page.get_by_role("textbox", name="Message").fill("castle\nNowhere Grill\nhttps://maps.app.goo.gl/abc\nhttps://maps.apple.com/?ll=48.1,16.8&q=Sacher") #X
    await chat_page.doing(chat_page.page.keyboard.press("Enter")) #X
    await chat_page.card.evaluate("e=>e.scrollIntoView()") #X
    await chat_page.page.screenshot(path="/tmp/own-2.png") #X
    await chat_page.send("/places")
    await chat_page.page.screenshot(path="/tmp/own-3.png") #X
    await chat_page.tap("★ Panificio Fiore")
    await chat_page.page.screenshot(path="/tmp/own-4.png") #X
    await chat_page.tap("Remove from my places")
    await chat_page.tap("Back")
    await expect(chat_page.card).to_contain_text("Start the day")
    await chat_page.page.screenshot(path="/tmp/own-5.png") #X
