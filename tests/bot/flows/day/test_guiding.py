"""A day that ends elsewhere, by tender or by taxi, and what is near or under a roof."""

import re

import pytest

from bot.chat.actions import decode, encode
from bot.flows.day.actions import BackBy, Show
from cities.amenities import Amenity, store_amenities
from cities.model import BikeSpot
from tests.bot.flows.day.journeys import TOWN, at, data_of, sent_by, started
from tests.bot.maps.towns import town
from tests.solver.day.test_state_machine import ROME

FAR = town([(5000, 0), (5200, 0)], ["Abbey", "Baths"]).but(id="far", name="Far")


def north_of(place, metres):
    return {"lat": place.lat + metres / 111_195, "lon": place.lon}


async def test_the_warning_and_the_way_back_lead_to_the_days_end(telegram):
    ada = await started(telegram, ROME.but(id="rome"), end="station", must=["1"], optional=[])
    warning = await sent_by(telegram, at("13:40"))
    assert "head back to Station" in warning
    assert "From Abbey: leave by 14:00" in warning
    await telegram.set_time(at("13:45"))
    for label in ("I'm at", "Abbey"):
        await ada.tap(label)
    assert "Back to Station" in ada.card.text
    assert "You arrive at 14:15" in ada.card.text


async def test_the_last_tender_is_the_deadline(telegram):
    fields = {"tender_minutes": 15, "last_tender": "14:00", "must": ["1"], "optional": []}
    ada = await started(telegram, TOWN, **fields)
    assert "From Abbey: leave by 13:20" in await sent_by(telegram, at("13:10"))
    await ada.tap("Take me back")
    assert "You arrive at 13:20, with 40 min to spare" in ada.card.text
    assert "tender or shuttle takes 15 min" in ada.card.text


@pytest.fixture
async def far(telegram):
    pier, abbey, _baths = FAR.places
    things = [
        Amenity("n1", "taxi", **north_of(abbey, 200), name="Rank & File"),
        Amenity("n2", "toilets", **north_of(abbey, 80)),
        Amenity("n3", "pharmacy", **north_of(abbey, 3000)),
    ]
    return FAR.but(
        places=(pier.but(address="Via del Molo 1"), *FAR.places[1:]),
        bike_spots=[BikeSpot(kind="share", **north_of(abbey, metres)) for metres in (300, 120)],
        layers=FAR.layers.but(amenities=store_amenities(telegram.data / "cities", things)),
    )


async def test_a_way_back_by_taxi_says_where_to_find_one_and_when_to_leave_without(telegram, far):
    ada = await started(telegram, far, mode="walk", must=["1"], optional=[])
    await telegram.set_time(at("11:00"))
    await ada.tap("Take me back")
    on_foot = ada.card.text.split("leave this stop by ")[1][:5]
    await ada.tap("By taxi")
    assert "Taxi rank: Rank & File, 200 m" in ada.card.text
    assert "For the driver: Pier, Via del Molo 1" in ada.card.text
    assert f"Without a taxi, leave by {on_foot}" in ada.card.text
    assert "travelmode=driving" in ada.button("Directions")[1]["url"]
    await ada.tap("Without a taxi")
    assert f"leave this stop by {on_foot}." in ada.card.text
    assert "🚶 walk" in ada.card.text


async def test_a_taxi_back_is_neither_offered_nor_taken_where_walking_is_quicker(telegram):
    near = town([(300, 0)], ["Abbey"]).but(id="near", name="Near")
    ada = await started(telegram, near, must=["1"], optional=[])
    await telegram.set_time(at("09:20"))
    await ada.tap("Take me back")
    assert "🚕 By taxi" not in ada.labels
    await ada.tap_data(encode(BackBy(taxi=True), decode(data_of(ada, "Nearby")).stamp))
    assert "🚶 walk" in ada.card.text
    assert "A taxi would be no quicker." in ada.card.text


async def test_a_taxi_that_does_not_come_is_not_counted_on_again(telegram, far):
    ada = await started(telegram, far, taxi=True, must=["1"], optional=[])
    assert "For the driver: Abbey" in ada.card.text
    await ada.tap("No taxi came")
    assert "Next: 1. Abbey\nFrom Pier:\n🚶" in ada.card.text


async def test_nearby_lists_what_is_within_a_short_walk(telegram, far):
    ada = await started(telegram, far, must=["1"], optional=[])
    await ada.tap("Nearby")
    assert "nothing useful" in ada.card.text
    await telegram.set_time(at("10:30"))
    for label in ("Back", "Nearby"):
        await ada.tap(label)
    assert ada.card.text.startswith("Near Abbey\n\n🚻 Toilets: 80 m\n")
    assert "Bike share: 120 m" in ada.card.text
    assert "Pharmacy" not in ada.card.text


async def test_nearby_on_a_day_that_has_not_begun_is_near_its_start(telegram):
    ada = await telegram.person()
    await ada.send("Town today 9-15, on foot")
    await ada.tap_primary_until(lambda: "Start the day" in ada.primary)
    await ada.tap_data(encode(Show("nearby"), decode(data_of(ada, "Start the day")).stamp))
    assert ada.card.text.startswith("Near Pier")


async def among_inns(telegram):
    inns = [
        Amenity(f"n{n}", "restaurant", **north_of(TOWN.places[2], 20 * n), name=f"Inn {n}")
        for n in (1, 2, 3)
    ]
    layers = TOWN.layers.but(amenities=store_amenities(telegram.data / "cities", inns))
    return await started(telegram, TOWN.but(id="inns", layers=layers), preset="visitor")


async def test_another_restaurant_can_be_asked_for_in_words(telegram):
    ada = await among_inns(telegram)
    await ada.send("another restaurant")
    other = next(label for label in ada.labels if label.startswith("🍽"))
    await ada.tap(other)
    await ada.tap("Rest of the day")
    assert other[2:] in ada.card.text


async def test_a_day_with_no_lunch_has_no_other_restaurant(ada):
    await ada.send("another restaurant")
    assert "no other restaurant" in ada.card.text


async def test_a_restaurant_that_is_closed_is_swapped_for_one_nearby(telegram):
    ada = await among_inns(telegram)
    while "🍽 Lunch: " not in ada.card.text:
        await telegram.set_time(at(re.search(r"🕘 .....–(.....)", ada.card.text)[1]))
        await ada.tap("Done")
    await telegram.set_time(at(re.search(r"🕘 (.....)", ada.card.text)[1]))
    shut = re.search("Lunch: (.*)", ada.card.text)[1]
    other = next(label for label in ada.labels if label.startswith("🍽"))
    await ada.tap(other)
    assert f"Lunch: {other[2:]}\nFrom {shut}" in ada.card.text


async def test_rain_and_tired_legs_change_only_the_rest(telegram):
    kinds = ("origin", "park", "park", "museum", "museum")
    places = [p.but(kind=kind, hours="24/7") for p, kind in zip(TOWN.places, kinds, strict=True)]
    ada = await started(telegram, TOWN.but(id="wet", places=places))
    await telegram.set_time(at("10:10"))
    for label in ("Done", "Rest of the day", "Indoor day"):
        await ada.tap(label)
    assert "No longer in the plan: Baths." in ada.card.text
    assert "Next: 2. Castle\nFrom Abbey" in ada.card.text
    for label in ("Rest of the day", "Less walking"):
        await ada.tap(label)
    assert "No longer in the plan: " in ada.card.text
    assert "Dome" in ada.card.text.split("\n\n")[0]


async def test_the_warning_leaves_time_to_walk_if_no_taxi_can_be_had(telegram):
    near = town([(2000, 0)], ["Abbey"]).but(id="near", name="Near")
    await started(telegram, near, taxi=True, taxi_back=True, must=["1"], optional=[])
    warning = await sent_by(telegram, at("13:40"))
    assert "by taxi. Without a taxi, leave by 13:50" in warning
