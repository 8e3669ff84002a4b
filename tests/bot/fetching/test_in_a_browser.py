import io

import pytest
from PIL import Image, ImageColor

from bot.maps.backdrops import _WATER
from tests.bot.fetching.conftest import leave_bari_alone


@pytest.fixture
async def demo_settings(services, tmp_path):
    await leave_bari_alone(tmp_path / "data" / "demo")
    return services.mock.settings


async def test_a_traveller_names_a_town_and_gets_its_day(chat_page, services):
    page = chat_page.page
    await chat_page.act_as("Ben")
    await chat_page.send("Portavel tomorrow 9-17")
    await chat_page.tap("Look it up")
    await chat_page.tap("Portavel, Italy")
    await page.get_by_text("Start the day").last.wait_for(timeout=0)
    plan = await chat_page.card.inner_text()
    assert all(words in plan for words in ("Portavel", "17:00", "Castle of Portavel", "🚌"))

    address = await chat_page.photos.first.evaluate("image => image.src")
    picture = Image.open(io.BytesIO(await (await page.request.get(address)).body()))
    colours = {colour: count for count, colour in picture.convert("RGB").getcolors(2**24)}
    assert colours[ImageColor.getrgb(_WATER)] > picture.width * picture.height / 10
    assert len(services.maps_asked) == 1
