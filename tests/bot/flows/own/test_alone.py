import re

import pytest

from tests.bot.flows.own.conftest import LONG

TAKEOUT = """Title,Note,URL,Tags,Comment
,,,,
Café de Paris,,https://www.google.com/maps/place/Caf%C3%A9+de+Paris/data=!4m2!3m1!1s0x1:0x2,,
Nowhere Grill,,https://www.google.com/maps/place/Nowhere+Grill/data=!4m2!3m1!1s0x3:0x4,,
Da Nino,,"https://www.google.com/maps/search/41.1301,16.8702",,
""".encode()


def has_stop(person, name):
    return bool(re.search(rf"^\d\d:\d\d.*{re.escape(name)}", person.card.text, re.MULTILINE))


async def send_venue(person, title, lat, lon):
    location = {"latitude": lat, "longitude": lon}
    venue = {"location": location, "title": title, "address": "1 High Street"}
    await person._act(person.member.send, {"venue": venue, "location": location})


async def test_a_list_is_found_in_the_city_then_on_the_map_then_by_the_geocoder(ada, outside_mock):
    await ada.send("To see:\n1. sea museum\n2. Cafe de Paris - cakes\n• Via Lunga\n- Nowhere Grill")
    assert "Added: Sea Museum, Café de Paris, Via Lunga." in ada.card.text
    assert "Not found in Town: “Nowhere Grill”" in ada.card.text
    assert all(has_stop(ada, name) for name in ("Sea Museum", "Café de Paris", "Via Lunga"))
    assert re.search(r"^1[1-6]:\d\d.*Café de Paris", ada.card.text, re.MULTILINE), "its hours"
    asked = [one.params for one in outside_mock.asked["nominatim"]]
    assert [(one["q"], one["bounded"]) for one in asked] == [
        ("Via Lunga", "1"),
        ("Nowhere Grill", "1"),
    ]
    await ada.tap("Undo")
    assert not has_stop(ada, "Via Lunga")


async def test_a_failing_geocoder_costs_only_its_own_names(ada, outside_mock):
    outside_mock.break_("nominatim", "down")
    await ada.send("Via Lunga\nRosa & <Figli>\nNowhere Grill")
    assert has_stop(ada, "Rosa & <Figli>")
    assert "send them again: “Via Lunga”, “Nowhere Grill”" in ada.card.text


async def test_wishes_on_several_lines_are_no_list(ada):
    await ada.send("no castle\nback by 15:00")
    assert "15:00" in ada.card.text
    assert not has_stop(ada, "Castle")
    await ada.send("1. 7-Eleven\n2. Hotel Belvedere")
    assert "Added: 7-Eleven, Hotel Belvedere" in ada.card.text
    await ada.send(f"back by 14:00 {LONG}")
    assert "Added" not in ada.heard
    assert "When must you be back?" in ada.heard


@pytest.mark.parametrize("line", ["add Cafe de Paris", "add Via Lunga"])
async def test_a_name_in_a_line_becomes_a_stop_and_is_kept(ada, line):
    await ada.send(line)
    assert has_stop(ada, line[-5:])
    await ada.send("/places")
    assert any(line[-5:] in label for label in ada.labels)


async def test_a_short_link_is_asked_for_its_redirect_alone(ada, outside_mock):
    await ada.send("Café de Paris\nhttps://maps.app.goo.gl/Ab12?g_st=secret")
    assert "Added: Café de Paris." in ada.card.text
    [asked] = outside_mock.asked["links"]
    assert (asked.path, asked.params) == ("/maps.app.goo.gl/Ab12", {})


async def test_offline_a_short_link_and_a_bare_view_are_explained(idle_telegram):
    await idle_telegram.start()
    ada = await idle_telegram.person()
    await ada.send("https://maps.app.goo.gl/Ab12")
    assert "could not open 1 short link" in ada.heard
    await ada.send("https://www.google.com/maps/@41.128,16.868,15z")
    assert "no single place" in ada.heard


async def test_a_pin_or_a_link_with_words_is_asked_about(ada):
    await ada.send_location(41.005, 16.001)
    await ada.tap_primary()
    assert has_stop(ada, "Pin near Castle")
    assert "Back at Port" in ada.card.text
    await ada.send(f"we start here {LONG}")
    await ada.tap("Start and end here")
    await ada.send("on foot")
    assert "Back at Café de Paris" in ada.card.text


async def test_on_the_day_a_location_is_a_position_and_a_venue_is_asked_about(telegram, ada):
    await telegram.advance(minutes=65)
    await ada.tap("Start the day")
    await ada.send_location(41.0005, 16.0)
    assert "Add as a stop" not in ada.labels
    await send_venue(ada, "Gelato Mio", 41.003, 16.001)
    assert ada.labels == ["Add as a stop", "I am here"]
    await ada.tap_primary()
    assert "Added: Gelato Mio" in ada.card.text
    await send_venue(ada, "Far Bar", 41.02, 16.0)
    await ada.tap("I am here")
    await ada.send("/places")
    assert [label for label in ada.labels if "★" in label] == ["★ Gelato Mio"]
    await ada.send("back by 15:00")
    assert "15:00" in ada.heard


async def test_a_takeout_list_is_kept_for_each_city_until_removed_or_forgotten(telegram, ada):
    await ada.send_document("Want to go.csv", TAKEOUT)
    assert has_stop(ada, "Café de Paris")
    assert "Not found in Town: “Nowhere Grill”" in ada.card.text
    assert "kept for a later trip: “Da Nino”" in ada.card.text

    ben = await telegram.person("Ben")
    await ben.send("/places")
    assert ben.labels == ["‹ Back"]

    await ada.send("Bari tomorrow 9-17 from the port")
    assert "places of your own here: Da Nino" in ada.card.text
    await ada.tap("My places")
    await ada.tap("Add the 1 in Bari")
    assert has_stop(ada, "Da Nino")
    await ada.send("/places")
    await ada.tap("Café de Paris · Town")
    await ada.tap("Remove from")
    assert ada.labels == ["★ Da Nino", "‹ Back", "Remove all"]

    await ada.send("/privacy")
    assert "places that you add" in ada.heard
    await ada.send("/forget")
    await ada.tap_primary()
    await ada.send("/places")
    assert ada.labels == ["‹ Back"]


async def test_with_no_trip_a_list_starts_one_in_the_city_that_it_names(telegram):
    ada = await telegram.person()
    await ada.send("Town:\nCafé de Paris\nHotel Belvedere")
    await ada.tap_primary_until(lambda: has_stop(ada, "Hotel Belvedere"))


async def test_a_list_for_another_city_is_kept_for_it(ada):
    await ada.send("Bari\nCastello Svevo\nCafé de Paris")
    assert "Kept for a trip to Bari: Castello" in ada.heard
    assert "Not found in Bari: “Café de Paris”" in ada.heard


async def test_limits_are_stated(ada):
    await ada.send_document("all.csv", b"x" * 6_000_000)
    assert "larger than 5 MB" in ada.heard
    await ada.send_document("names.txt", "\n".join(f"Shop {n}" for n in range(101)).encode())
    assert "up to 100 without coordinates" in ada.heard
    for first in (0, 300):
        rows = (f"Shop {n},{50 + n / 1000},8" for n in range(first, first + 300))
        await ada.send_document("far.csv", "\n".join(["name,lat,lon", *rows]).encode())
    assert "up to 500 places for you, and had no room for 100" in ada.heard
    rows = (f"Stall {n},{41 + n / 5000},16.01" for n in range(21))
    await ada.send("/places")
    await ada.tap("Remove all")
    await ada.tap("Remove all")
    await ada.send_document("near.csv", "\n".join(["name,lat,lon", *rows]).encode())
    assert "I kept 21 places in Town, and add up to 20 at once" in ada.heard
