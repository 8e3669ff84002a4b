"""Ways through the chat that several tests start with."""


async def quick_plan(telegram, name="Ada", **person):
    traveller = await telegram.person(name, **person)
    await traveller.send("/start")
    for _ in range(3):
        await traveller.tap_primary()
    return traveller


async def paper_example(idle_telegram):
    await idle_telegram.start({"demo": True})
    traveller = await idle_telegram.person()
    await traveller.send("/start")
    await traveller.tap("paper's Bari example")
    return traveller


def data_of(traveller, label):
    return next(b["callback_data"] for b in traveller.card.buttons if label in b["text"])


async def change(traveller, *labels):
    """From the plan, through the menu of changes."""
    for label in ("Change", *labels):
        await traveller.tap(label)
