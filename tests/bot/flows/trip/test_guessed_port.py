"""A town whose map does not say where cruise ships dock."""

from tests.cities.osm.sketch import Sketch, as_json


async def test_a_guess_is_said_to_be_one_and_any_name_on_the_map_replaces_it(telegram, tmp_path):
    sketch = Sketch(tmp_path)
    sketch.street((0, 0), (300, 0), (600, 0), name="Riva")
    sketch.street((600, 0), (600, 200), name="Pier 27")
    sketch.node(0, 100, place="town", name="Lago")
    sketch.node(0, 10, amenity="ferry_terminal", name="Ferry")
    sketch.node(300, 10, tourism="museum", name="Museum")
    admin = await telegram.person("Admin", admin=True)
    await admin.send_document("lago.json", as_json(sketch.elements).encode())
    await admin.tap_primary()

    ada = await telegram.person()
    await ada.send("/start")
    assert "❓ is my guess" in ada.card.text
    await ada.tap("❓ Lago · Ferry")
    await ada.send("tomorrow 9-13")
    assert "does not say that cruise ships dock at Ferry" in ada.card.text

    await ada.send("/start")
    await ada.send("pier 27")
    await ada.tap("Pier 27")
    await ada.send("tomorrow 9-13")
    assert "Back at Pier 27" in ada.card.text
    assert "❓" not in ada.card.text
