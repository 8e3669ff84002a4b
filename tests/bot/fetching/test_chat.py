import datetime as dt

import pytest

from storage.cities import fetched
from tests.support.outside import TROUBLES
from tests.support.towns import NAMESAKE, PIER, PORTAVEL

LINE = "Portavel tomorrow 9-17"


async def asking(online, line=LINE, **settings):
    await online.start(**settings)
    ada = await online.telegram.person()
    await ada.send(line)
    return ada


async def test_a_named_town_gets_its_day(online):
    online.services.places = [NAMESAKE, PORTAVEL]
    online.mock.break_("overpass", "slow", times=1)
    await online.telegram.start(outside=online.mock.client(online.telegram.data, most_seconds=60))
    ada, bob = await online.telegram.person(), await online.telegram.person("Bob")
    await ada.send(LINE)
    assert "Portavel" in ada.card.text
    assert not online.mock.asked
    await ada.tap_primary()
    assert online.mock.asked["nominatim"][0].params["q"] == "Portavel"
    assert ada.labels[:2] == ["Portavel, Brazil", "Portavel, Italy"]
    await ada.send("italy")
    assert "Getting Portavel, Italy ready" in ada.card.text
    await ada.send("no Sea Museum")
    assert "Noted" in ada.card.text

    await bob.send("Bari tomorrow 9-16")
    assert "Bari" in bob.card.text
    online.mock.released.set()
    await online.idle()
    assert "Portavel is ready" in ada.heard
    assert all(words in ada.card.text for words in ("12 May", "17:00", "Castle of Portavel"))
    assert "✕ Sea Museum" in ada.card.text
    assert ada.photos


async def test_a_town_is_fetched_for_the_date_that_was_named(online):
    ada = await asking(online, "Portavel 20 July 9-17")
    for label in ("Look it up", "Portavel, Italy"):
        await ada.tap(label)
    await online.idle()
    async with online.telegram.bot.running.services.database.transaction() as tx:
        assert (await fetched.load(tx, "portavel")).day == dt.date(2027, 7, 20)


async def test_a_group_gets_its_vote_and_whoever_asked_organises(online):
    await online.start()
    ada, bob = await online.telegram.group("Ada", "Bob")
    await bob.send(f"/plan {LINE}")
    await ada.tap("Look it up")
    await ada.tap("Portavel, Italy")
    await online.idle()
    assert all(words in ada.card.text for words in ("Portavel", "17:00", "Bob"))
    assert any("Castle" in label for label in ada.labels)


async def test_a_far_location_starts_the_day_there(online):
    await online.start()
    ada = await online.telegram.person()
    await ada.send_location(*PIER)
    await ada.tap_primary()
    await ada.tap_primary()
    await online.idle()
    assert "Portavel · Your pin" in ada.card.text
    assert "Which day?" in ada.card.text


async def test_a_misspelt_name_is_typed_again_and_the_rest_stands(online):
    ada = await asking(online, "Prtvl tomorrow 9-17")
    await ada.tap_primary()
    assert "no town of that name" in ada.card.text
    await ada.send("Portavel, Italy")
    await ada.tap_primary()
    await online.idle()
    assert "17:00" in ada.card.text
    assert ada.photos


@pytest.mark.parametrize("trouble", TROUBLES)
async def test_a_service_in_trouble_is_named_and_can_be_tried_again(online, trouble):
    for service in ("nominatim", "overpass", "feeds"):
        online.mock.break_(service, trouble)
    ada = await asking(online)
    await ada.tap_primary()
    assert "Nominatim" in ada.card.text
    online.mock.mend("nominatim")
    await ada.tap("Try again")
    await ada.tap_primary()
    await online.idle()
    assert "Overpass" in ada.card.text
    assert not ada.photos
    online.mock.mend("overpass")
    await ada.tap("Try again")
    await online.idle()
    assert "no bus times" in ada.transcript
    assert "Castle of Portavel" in ada.card.text


async def test_a_town_without_sights_is_not_fetched_twice(online):
    online.services.sketch.ways = online.services.sketch.ways[:3]
    ada = await asking(online)
    for _ in range(2):
        await ada.tap("Look it up")
        await ada.tap_primary()
        await online.idle()
        assert "no sights in Portavel" in ada.card.text
        await ada.tap_primary()
        assert "Where does your day start" in ada.card.text
        await ada.send(LINE)
    assert len(online.services.maps_asked) == 1
    assert not ada.photos


async def test_whoever_calls_it_off_gets_no_plan(online):
    online.mock.break_("overpass", "slow", times=1)
    ada = await asking(online)
    await ada.tap_primary()
    await ada.tap_primary()
    await ada.send("/cancel")
    await online.idle()
    assert ada.last.text == "Cancelled."


async def test_it_can_be_left_to_admins(online):
    ada = await asking(online, fetch="admins")
    assert "only admins" in ada.card.text
    ann = await online.telegram.person("Ann", admin=True)
    await ann.send(LINE)
    assert "Look it up" in ann.primary


@pytest.mark.parametrize(("demo", "said"), [(False, "does not fetch"), (True, "demo --online")])
async def test_offline_no_other_city_is_planned(idle_telegram, demo, said):
    await idle_telegram.start({"demo": demo})
    ada = await idle_telegram.person()
    await ada.send(LINE)
    assert said in ada.card.text
    await ada.tap_primary()
    assert "Where does your day start" in ada.card.text
    assert not ada.photos


async def test_a_town_that_arrives_does_not_replace_a_groups_day(online):
    await online.start()
    ada, _bob = await online.telegram.group("Ada", "Bob")
    await ada.send("/plan Bari tomorrow 9-13, from the port")
    card = ada.card
    await ada.send(f"/plan {LINE}")
    await ada.tap("Look it up")
    await ada.tap("Portavel, Italy")
    await online.idle()
    assert "Another day is being decided here" in ada.transcript
    assert card in ada.messages
    assert card.text.count("Bari · Wed 12 May") == 1
