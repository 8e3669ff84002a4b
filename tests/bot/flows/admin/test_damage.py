import pytest

from cities.model import City, Place
from storage.cities import held
from tests.bot.notebook import query
from tests.support.stored_cities import store_city

PORT = Place(id="port", name="Quay", lat=41, lon=16, kind="origin")


@pytest.mark.parametrize("was_indexed", [True, False])
async def test_other_cities_go_on_and_the_admin_is_led_to_a_remedy(idle_telegram, was_indexed):
    telegram = idle_telegram
    await store_city(telegram.data, City(id="alba", name="Alba", timezone="UTC", places=[PORT]))
    if was_indexed:
        await telegram.start()
        await (await telegram.person("Cy")).send("/start")
        await telegram.bot.stop()
    [(name,)] = query(telegram.data, "SELECT city_file FROM city_versions WHERE city_id = 'alba'")
    path = telegram.data / "cities" / name
    path.write_bytes(path.read_bytes()[:40])
    held._held.clear()
    await telegram.start()

    ben, admin = await telegram.person("Ben"), await telegram.person("Ada", admin=True)
    await ben.send("/start")
    assert any("Bari" in label for label in ben.labels)
    await admin.send("/admin")
    await admin.tap("Alba" if was_indexed else "alba")
    assert name in admin.card.text
    await telegram.advance(days=1)
    assert name in admin.last.text
    await admin.tap("Remove the city")
    await admin.tap_primary()
    await admin.send("/admin")
    assert any(label.startswith("✕") for label in admin.labels)
