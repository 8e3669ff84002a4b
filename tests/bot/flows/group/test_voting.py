from bot.flows.group.voting import numbered_if_alike
from tests.bot.flows.group.outings import AWKWARD, stops, tallies, vote, voting, want
from tests.solver.towns import town
from tests.support.stored_cities import store_city


async def test_each_tap_is_confirmed_and_a_second_takes_it_back(telegram):
    ada, ben, _cy = await voting(telegram, "Ada", "Ben", "Cy")
    await want(ada, "Museum", "Castle")
    assert "You want Castle" in ada.toast
    await vote(ada, "👎", "Museum")
    await want(ada, "Castle")
    assert "taken back" in ada.toast
    await vote(ben, "⭐", "Museum")
    await vote(ben, "⭐", "Market")
    assert tallies(ben) == {"Museum": {"👍": 1, "👎": 1}, "Market": {"👍": 1, "⭐": 1}}
    assert "Voted: Ada, Ben\n" in ben.card.text


async def test_a_minority_gets_its_share_of_the_day(telegram):
    ada, *others = await voting(telegram, "Ada", "Ben", "Cy", "Dan", "Eve")
    for person in (ada, *others[:2]):
        await want(person, "Museum", "Castle", "Gallery")
    for person in others[2:]:
        await want(person, "Market")
    await ada.tap_primary_until(lambda: ada.photos, limit=2)
    assert "Market" in stops(ada)
    assert len(stops(ada)) == 3
    assert "Ada: 2 of 3" in ada.card.text
    assert "Eve: 1 of 1 · Market" in ada.card.text


async def test_an_objection_keeps_out_a_place_that_nobody_wants(telegram):
    ada, ben = await voting(telegram, "Ada", "Ben")
    await vote(ben, "👎", "Museum")
    await ada.tap_primary()
    assert stops(ada) == {"Castle", "Gallery", "Market"}


async def test_anyone_can_propose_a_place_by_name_or_by_pin(telegram):
    ada, ben = await voting(telegram, "Ada", "Ben")
    await ben.tap("Add a place")
    await ben.reply("Colosseum")
    assert "I know no “Colosseum” in Town" in ben.heard
    await ben.send("/add galery")
    await ben.send_location(45.0, 9.0, reply_to=ben.card)
    assert "km away" in ben.heard
    await ben.send_location(41.0042, 16.001, reply_to=ben.card)
    assert tallies(ben) == {"Pin near Market": {"👍": 1}, "Gallery": {"👍": 1}}
    await ada.tap_primary()
    assert {"Pin near Market", "Gallery"} <= stops(ada)


async def test_a_name_that_fits_several_places_is_asked_about(telegram):
    ada, ben = await telegram.group("Ada", "Ben")
    await ada.send("/plan Bari tomorrow 9-17")
    await ada.tap_primary()
    card = ada.card
    await ben.send("/add piazza")
    await ben.tap("Ferrarese")
    assert "7. Piazza del Ferrarese · 👍 1" in card.text


async def test_a_member_who_leaves_loses_their_votes(telegram):
    ada, ben = await voting(telegram, "Ada", "Ben")
    await want(ada, "Museum")
    await want(ben, "Museum", "Market")
    await ben.leave()
    assert tallies(ada) == {"Museum": {"👍": 1}}
    assert "Ben" not in ada.card.text


async def test_the_card_follows_the_citys_edits_while_the_vote_is_open(telegram):
    ada, ben = await voting(telegram, "Ada", "Ben")
    await want(ben, "Museum", "Market")
    await store_city(telegram.data, town({"market": {}, "tower": {}}))
    await ben.reply("tower")
    assert tallies(ben) == {"Tower": {"👍": 1}, "Market": {"👍": 1}}
    await ada.tap_primary()
    assert "Ben: 2 of 2" in ada.card.text


async def test_r29_names_are_shown_exactly_as_written(telegram):
    ada, other = await voting(telegram, "a_b", "<b>&amp;")
    await other.reply("Bar_Sole")
    assert f"{AWKWARD} is on the card, with a 👍 from <b>&amp;." in other.heard
    assert "Organiser: a_b" in ada.card.text
    await ada.tap_primary()
    assert f"<b>&amp;: 1 of 1 · {AWKWARD}" in ada.card.text


def test_buttons_that_would_read_alike_get_their_numbers():
    labels = numbered_if_alike({1: "Town hall", 2: "Zoo", 3: "Town hall"})
    assert labels == ["1. Town h…", "Zoo", "3. Town h…"]


async def test_talk_in_a_reply_to_the_card_gets_no_answer(telegram):
    _ada, ben = await voting(telegram, "Ada", "Ben")
    for talk in ("ok", "👍", "Looks good to me!", "voted"):
        await ben.reply(talk)
        assert ben.news == []
    await ben.reply("I want to see the castle")
    assert tallies(ben) == {"Castle": {"👍": 1}}


async def test_a_no_is_never_a_proposal_and_a_number_is_the_cards(telegram):
    _ada, ben = await voting(telegram, "Ada", "Ben")
    await ben.send("/add not the castle")
    card = ben.card
    await ben.tap("Add a place")
    await ben.reply("no museum")
    await ben.reply("3 and 4")
    await ben.reply("drop 5")
    assert tallies(ben) == {
        **{place: {"👎": 1} for place in ("Museum", "Castle", AWKWARD)},
        **{place: {"👍": 1} for place in ("Gallery", "Market")},
    }
    assert "Back by 13:15" in card.text


async def test_a_number_that_may_be_a_vote_is_never_passed_over(telegram):
    _ada, ben = await voting(telegram, "Ada", "Ben")
    for line in ("no 3", "5 is my top pick"):
        await ben.reply(line)
        assert ben.last.text.startswith("To vote by number")


async def test_the_plan_explains_only_the_wishes_that_it_leaves_out(telegram):
    ada, _ben = await voting(telegram, "Ada", "Ben")
    await want(ada, "Museum", "Castle", "Gallery", "Market")
    await ada.tap_primary_until(lambda: ada.photos, limit=2)
    assert "• Market: " in ada.card.text
    assert AWKWARD not in ada.card.text


async def test_the_card_marks_what_is_closed_while_the_group_is_there(telegram):
    hours = {"club": {"hours": "14:00-04:00"}, "hall": {"hours": "Mo 09:00-17:00"}, "park": {}}
    await store_city(telegram.data, town(hours))
    ada, _ben = await voting(telegram, "Ada", "Ben")
    assert "Club · closed at those times" in ada.card.text
    assert "Hall · closed that day" in ada.card.text
    assert "Park ·" not in ada.card.text


async def test_a_number_stays_with_its_place_whatever_the_card_shows_by_now(telegram):
    names = ("abbey", "baths", "castle", "dome", "forum", "garden", "harbour", "mill")
    places = {name: {"score": 9 - n} for n, name in enumerate(names)}
    await store_city(telegram.data, town(places))
    ada, ben = await voting(telegram, "Ada", "Ben")
    card = ada.card
    assert "3. Castle" in card.text
    await ada.send("/add mill")
    await ben.reply("3")
    assert "7. Mill · 👍 1" in card.text
    assert "3. Castle · 👍 1" in card.text
    await ada.tap("More")
    await ben.reply("drop 2")
    assert "Baths 👎 1" in ben.card.text

    del places["abbey"]
    await store_city(telegram.data, town(places))
    for line in ("1", "drop 1", "4"):
        await ben.reply(line)
    assert "4. Dome · 👍 1" in ben.card.text
    assert "2. Baths · 👎 1\n" in ben.card.text
