from tests.cities.editing.town import LIST


async def test_a_traveller_gets_nowhere(telegram, ada, latest):
    await ada.send("castello")
    await ada.tap("Hide")
    save = ada.button("Save")[1]["callback_data"]
    eve = await telegram.person("Eve")
    await eve.send("/admin")
    assert "admin" in eve.heard
    await eve.send("/start")
    await eve.tap_data(save)
    await eve.send_document("borgo.csv", LIST.encode())
    assert "Save" not in eve.labels, "her file is her own places, and no import"
    assert (await latest()).version == 1


async def test_an_admin_who_is_struck_off_cannot_finish(telegram, ada, latest):
    await ada.send("castello")
    await ada.tap("Hide")
    await telegram.restart({"admins": ()})
    await ada.tap("Save")
    assert "admin" in ada.heard
    assert (await latest()).version == 1


async def test_forgetting_an_admin_takes_the_name_and_leaves_the_work(telegram, ada, latest):
    await ada.send("castello")
    await ada.tap("Hide")
    await ada.tap("Save")
    await ada.send("/forget")
    await ada.tap("Delete")
    await ada.send("/admin")
    await ada.tap("Bari")
    await ada.tap("History")
    assert "Hidden: no → yes" in ada.card.text
    assert "Ada" not in ada.card.text
