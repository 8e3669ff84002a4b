from tests.bot.flows.group.outings import THREE_PLACES, stops, tallies, tap, voting, want


async def test_the_organisers_primary_buttons_alone_lead_to_a_plan_and_its_day(telegram):
    ada, _silent = await telegram.group("Ada", "Ben")
    await ada.tap_primary_until(lambda: ada.photos, limit=5)
    assert stops(ada)
    await ada.tap_primary()
    assert "Next: 1." in ada.card.text


async def test_set_up_is_one_card_edited_in_place(telegram):
    ada, _ben = await telegram.group("Ada", "Ben")
    await ada.send("/plan")
    card = ada.card
    for label in ("Town", "Tomorrow", "Back", "Thu 13", "Ship's time", "1 h ahead", "16:30"):
        await ada.tap("‹ Back" if label == "Back" else label)
    assert ada.card is card is ada.last
    assert "Town · Thu 13 May" in card.text
    assert "16:30 ship's time (15:30 local)" in card.text


async def test_r28_another_members_tap_leaves_the_set_up_alone(telegram):
    ada, ben = await telegram.group("Ada", "Ben")
    await ada.send("/plan Town")
    before = ada.card.text
    await ben.tap("Tomorrow")
    assert "Only Ada" in ben.toast
    await ben.reply("tomorrow 9-12")
    await ben.send("/plan Bari today")
    await ben.send("/cancel")
    assert before.endswith(ada.card.text)


async def test_answers_can_be_typed_as_replies(telegram):
    ada, _ben = await telegram.group("Ada", "Ben")
    await ada.send("/plan")
    await ada.tap("Type it")
    await ada.send_location(41.0005, 16.0, reply_to=ada.prompt)
    await ada.reply("gibberish")
    assert "changed nothing" in ada.heard
    await ada.reply("15 June 10:30")
    await ada.reply("4:45")
    assert "Town · Tue 15 June\nBack by 16:45" in ada.card.text
    assert "From Your pin at 10:30" in ada.card.text


async def test_a_double_tap_answers_one_question(telegram):
    ada, _ben = await telegram.group("Ada", "Ben")
    await ada.send("/plan Town")
    _card, button = ada.button("Tomorrow")
    for _ in range(2):
        await ada.tap_data(button["callback_data"])
    assert "earlier step" in ada.toast
    assert "When must you be back" in ada.card.text


async def test_handing_over_and_taking_over(telegram):
    group = await voting(telegram, "Ada", "Ben", "Cy")
    ada, ben, cy = group
    admin = group.add("Dan", admin=True)
    await want(ben, "Museum")
    await cy.tap("Organiser")
    assert "Only the organiser or a chat admin" in cy.toast
    await ada.tap("Organiser")
    await ada.tap("Ben")
    await ada.tap_primary()
    assert "Only Ben" in ada.toast
    await admin.tap("Organiser")
    await admin.tap("I take over")
    assert "Organiser: Dan" in cy.card.text
    assert tallies(cy) == {"Museum": {"👍": 1}}


async def test_when_the_organiser_leaves_anyone_can_go_on(telegram):
    ada, ben = await voting(telegram, "Ada", "Ben")
    await ada.leave()
    await ben.tap_primary()
    assert ben.photos


async def test_a_set_up_that_was_abandoned_passes_to_whoever_asks_next(telegram):
    ada, ben = await telegram.group("Ada", "Ben")
    await ada.send("/plan")
    await telegram.advance(hours=1)
    await ben.send(THREE_PLACES)
    assert "Organiser: Ben" in ben.card.text


async def test_plan_brings_the_card_down_and_only_cancel_drops_the_votes(telegram):
    ada, ben = await voting(telegram, "Ada", "Ben")
    await want(ben, "Market")
    await ada.tap("Settings")
    await ben.send("/plan")
    assert tallies(ben) == {"Market": {"👍": 1}}
    assert ben.card is ben.last
    await ada.send("/cancel")
    await ben.send(THREE_PLACES)
    assert tallies(ben) == {}


async def test_another_city_starts_with_no_votes(telegram):
    ada, ben = await voting(telegram, "Ada", "Ben")
    await want(ben, "Market")
    for label in ("Settings", "Change times", "From:"):
        await ada.tap(label)
    assert "Another city drops the votes" in ada.card.text
    await ada.tap("Bari")
    assert "Bari · Wed 12 May" in ada.card.text
    assert "Nobody has voted yet" in ada.card.text


async def test_a_day_too_short_for_anything_leads_back_to_the_questions(telegram):
    ada, _ben = await telegram.group("Ada", "Ben")
    await ada.send("/plan Town tomorrow 9-10")
    await ada.tap_primary()
    assert "No place fits" in ada.card.text
    await ada.tap_primary_until(lambda: ada.photos, limit=4)


async def test_an_earlier_day_can_be_brought_back(telegram):
    ada, ben = await voting(telegram, "Ada", "Ben")
    await ada.tap_primary()
    await ben.send("/plan")
    await ben.send("/trips")
    await ben.tap("Town")
    assert stops(ben) == {"Museum", "Castle", "Gallery"}


async def test_a_second_plan_for_another_city_asks_before_it_drops_the_first(telegram):
    ada, ben = await voting(telegram, "Ada", "Ben")
    card = ada.card
    await ada.send("/plan Bari tomorrow 9-17")
    assert "Town · Wed 12 May is being decided" in ada.last.text
    await tap(ada, "No, leave it")
    await ben.send_location(41.0042, 16.001, reply_to=card)
    await ada.send("/plan Bari tomorrow 9-17")
    await tap(ben, "Replace it")
    assert "Only Ada" in ben.toast
    assert "Pin near Market · 👍 1" in card.text
    await tap(ada, "Replace it")
    assert "Bari · Wed 12 May" in ada.card.text
    assert "back by 17:00" in ada.card.text


async def test_a_second_plan_for_another_date_says_so_and_keeps_the_proposals(telegram):
    ada, ben = await voting(telegram, "Ada", "Ben")
    await ben.send_location(41.0042, 16.001, reply_to=ben.card)
    await ada.send("/plan Town Friday 9-13:15")
    assert "Understood: Town · Fri 14 May" in ada.card.text
    assert "Pin near Market" in tallies(ada)
    await ada.tap("Undo")
    assert "Town · Wed 12 May" in ada.card.text
