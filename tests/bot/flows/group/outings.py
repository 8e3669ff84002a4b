"""A town in which three of five places fit, and the ways through the card that tests share."""

import re

from tests.solver.towns import town

AWKWARD = "Bar_Sole & <Luna> *1*"
TOWN = town(
    {
        "museum": {"price": 12, "score": 5},
        "castle": {"step_free": False, "score": 4},
        "gallery": {"score": 3},
        "market": {"score": 2},
        "bar": {"name": AWKWARD},
    },
    currency="EUR",
)
THREE_PLACES = "/plan Town tomorrow 9-13:15"


async def voting(telegram, *names, **kind):
    """A group whose first member has set the day."""
    group = await telegram.group(*names, **kind)
    await group.members[0].send(THREE_PLACES)
    return group


def vote_data(person, sign, place):
    """The callback data of the place's 👍, 👎 or ⭐."""
    [row] = (row for row in person.card.rows if row[0]["text"].startswith(f"👍 {place}"))
    return next(button["callback_data"] for button in row if sign in button["text"])


async def vote(person, sign, place):
    await person.tap_data(vote_data(person, sign, place))


async def want(person, *places):
    for place in places:
        await vote(person, "👍", place)


async def in_runoff(telegram):
    """The fairest day has the Museum, the Castle and the Market; an exchange has the Gallery."""
    ada, ben, cy = await voting(telegram, "Ada", "Ben", "Cy")
    await want(ada, "Museum", "Castle", "Gallery")
    await want(ben, "Museum", "Castle")
    await want(cy, "Market")
    await ada.tap_primary()
    return ada, ben, cy


def tallies(person):
    """By place, as the card shows them: {"Museum": {"👍": 2}}."""
    lines = re.findall(r"^\d+\. (.+?) · (.+)$", person.card.text, re.MULTILINE)
    return {
        name: {sign: int(count) for sign, count in re.findall(r"(👍|👎|⭐) (\d+)", counts)}
        for name, counts in lines
    }


def stops(person):
    return set(re.findall(r"^\d\d:\d\d +\d+\. (.+?) ·", person.card.text, re.MULTILINE))


def holding(person, label):
    """The last message with such a button."""
    return [m for m in person.messages if any(label in b["text"] for b in m.buttons)][-1]


async def tap(person, label):
    return await person.tap(label, holding(person, label))
