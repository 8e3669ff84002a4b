"""The demo, run inside the test's process, and its page in the system's Chromium."""

import asyncio
import re
import shutil

import pytest

from bot.demo.app import running_demo
from bot.demo.loopback import address, listen
from bot.settings import Settings
from tests.support.fixtures import TUESDAY_MORNING
from tests.support.telegram import PATIENCE_SECONDS

PHONE = {"width": 390, "height": 844}
_BROWSER_PATIENCE_MILLISECONDS = 60_000
_BROWSERS = ("chromium", "chromium-browser", "google-chrome")


class Demo:
    def __init__(self, stage, url):
        self.stage = stage
        self.world = stage.cast.world
        self.url = url

    async def settle(self):
        async with asyncio.timeout(PATIENCE_SECONDS):
            await self.world.until(lambda: not self.stage.busy)


class ChatPage:
    """Each action returns once the page shows the bot's whole answer."""

    def __init__(self, page, demo):
        self.page = page
        self.demo = demo
        self.card = page.locator(".message:has(.keys)").last
        self.last = page.locator(".message").last
        self.photos = page.locator(".photo img")

    async def doing(self, action):
        async with self.page.expect_response(lambda reply: reply.request.method == "POST"):
            await action
        await self.settle()

    async def settle(self):
        await self.demo.settle()
        revision = self.demo.world.revision
        await self.page.locator("body").evaluate(_UNTIL_DRAWN, revision, timeout=0)

    async def send(self, text):
        await self.page.get_by_role("textbox", name="Message").fill(text)
        await self.doing(self.page.keyboard.press("Enter"))

    async def tap(self, label):
        await self.doing(self.card.locator(".keys > *", has_text=label).first.click())

    async def tap_primary(self):
        await self.doing(self.card.locator(".primary").click())

    async def open_group(self):
        await self.doing(self.page.get_by_role("button", name="Group").click())

    async def act_as(self, name):
        await self.page.get_by_label("Act as").select_option(label=name)
        await self.settle()

    async def toast(self, words):
        await self.page.get_by_role("status").filter(has_text=words).wait_for()


async def set_clock(chat, clock):
    page = chat.page
    await page.get_by_role("button", name="Clock and language").click()
    await page.get_by_label("Time zone").select_option("Europe/Rome")
    await page.get_by_label("Date and time").fill(f"2027-05-11T{clock}")
    await chat.doing(page.get_by_role("button", name="Set", exact=True).click())
    await page.keyboard.press("Escape")


async def found(chat, pattern):
    words = await chat.card.inner_text()
    match = re.search(pattern, words)
    assert match, words
    return match[match.lastindex or 0]


_UNTIL_DRAWN = """async (body, revision) => {
    while (!(body.dataset.revision >= revision)) await new Promise((go) => setTimeout(go, 20));
}"""


@pytest.fixture
def demo_settings():
    return {}


@pytest.fixture
async def demo(demo_settings, workers, tmp_path, no_settings, logged_errors):
    listener = listen()
    settings = Settings(data=tmp_path / "data", **demo_settings)
    async with running_demo(settings, listener, workers) as stage:
        stage.clock.set(TUESDAY_MORNING)
        yield Demo(stage, address(listener))
    assert logged_errors == []


@pytest.fixture
async def chat_page(demo):
    """It fails the test if the page reports an error or asks anything of another server."""
    executable = next(filter(None, map(shutil.which, _BROWSERS)), None)
    if executable is None:
        pytest.skip("no Chromium is installed")
    from playwright.async_api import async_playwright

    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(
            executable_path=executable,
            args=["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"],
        )
        page = await browser.new_page(viewport=PHONE, reduced_motion="reduce")
        page.set_default_timeout(_BROWSER_PATIENCE_MILLISECONDS)
        errors, requests = [], []
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda line: line.type == "error" and errors.append(line.text))
        page.on("request", lambda request: requests.append(request.url))
        await page.goto(demo.url)
        chat = ChatPage(page, demo)
        await chat.settle()
        yield chat
        await browser.close()
    assert errors == []
    assert [url for url in requests if not url.startswith(f"{demo.url}/")] == []
