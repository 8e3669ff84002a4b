async def test_lines_during_a_day(ada):
    await ada.send("the ship is running 2 hours late")
    assert "When must you be back?" in ada.heard
    await ada.send("we don't want to see the baths")
    assert ada.card.text.startswith("✓ Understood: ✕ Baths")
    await ada.tap("↩ Undo")
    await ada.send("we're finished here")
    assert "Next: 2. Baths" in ada.card.text
    await ada.send("when do we need to head back?")
    assert "Leave the last stop by" in ada.heard
