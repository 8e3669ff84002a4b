from bot.flows.day.state import DayState
from bot.flows.day.stop_card import stop_screen
from solver.day.changes import begun
from solver.day.model import Day
from tests.bot.flows.day.journeys import TOWN, at, planned
from tests.bot.maps.towns import tour


def card(city, **visit):
    trip, option = tour(city)
    first, *others = option.outward.visits
    route = option.but(outward=option.outward.but(visits=(first.but(**visit), *others)))
    day = begun(Day(id=1, city_version=1, trip=trip, route=route), city, at("09:00"))
    return stop_screen(DayState(day, city, at("09:00"), in_group=False)).text


def test_the_card_has_the_hours_the_price_and_the_site():
    abbey = TOWN.places[1].but(website="https://abbey.example/?a=1&b=2")
    city = TOWN.but(places=(TOWN.places[0], abbey, *TOWN.places[2:]), currency="EUR")
    spans = [(at("09:00"), at("13:00")), (at("15:00"), at("18:00"))]

    text = card(city, price=8, hours="assumed", open=spans)

    assert "Open 09:00–13:00, 15:00–18:00 (hours assumed)" in text
    assert '€8.00 · <a href="https://abbey.example/?a=1&amp;b=2">' in text
    assert "Price unknown" in card(TOWN)
    assert "Free" in card(TOWN, price=0)


async def test_a_booking_is_on_every_card_and_its_loss_is_told(telegram):
    ada = await planned(await telegram.person())
    await ada.send("castle at 11:30")
    await telegram.set_time(at("09:00"))
    await ada.tap("Start the day")
    assert "Booked: Castle at 11:30" in ada.card.text

    await telegram.set_time(at("11:40"))
    await ada.tap("Done")
    assert "Your booking for Castle at 11:30 can no longer be kept" in ada.card.text
