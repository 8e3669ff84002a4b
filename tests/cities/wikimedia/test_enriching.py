import json
from datetime import date

import pytest

from cities.editing.assembly import assemble
from cities.editing.imports.sources import Sources
from cities.editing.recipe import Recipe, StreetMap
from cities.model import Place, Point
from cities.wikimedia import enrich
from tests.cities.osm.sketch import at
from tests.support.outside import TROUBLES
from tests.support.wikimedia import SITES, Wikimedia


def sight(id_, east, kind="museum", **fields):
    fields = {"name": id_.title(), "score": 10} | at(east, east)._asdict() | fields
    return Place(id=id_, kind=kind, **fields)


PLACES = (
    sight("port", -500, "origin"),
    sight("castle", 0, "castle", wikidata="Q1"),
    sight("gallery", 300, hours="Mo-Su 10:00-12:00", articles={"it": "https://w/wiki/La_Galleria"}),
    sight("statue", 600, "artwork", wikidata="Q3"),
    sight("church", 900, "church", wikidata="Q4"),
    sight("garden", 1200, "park", name="Upper Barracca Gardens", wikidata="Q99999999999"),
)


def listing(name, east, section="see", **more):
    fields = {"name": name, "lat": at(east, east).lat, "long": at(east, east).lon} | more
    return "{{" + section + "".join(f"\n| {key}={value}" for key, value in fields.items()) + "}}"


@pytest.fixture
def wiki(outside_mock):
    wiki = Wikimedia(outside_mock)
    wiki.item("Q1", at(50, 0), {"en": "Old Castle", "it": "castello"}, image="A_b.jpg", editions=40)
    wiki.files["File:A b.jpg"] = wiki.files.pop("File:A_b.jpg")
    wiki.item("Q2", at(300, 300), {"it": "La Galleria"})
    wiki.item("Q3", None, {"en": "A Poet"}, image="Poet.jpg", editions=150, P31={"id": "Q5"})
    wiki.item("Q4", at(800, 800), {"en": "The Town"}, editions=90, P1082={"amount": "+5000"})
    wiki.guide["Town"] = "See [[Town/Old quarter|the old quarter]]." + listing(
        "The Fort", 10, wikidata="Q1", hours="W–M 10AM-6PM", price="€12, family €30"
    )
    wiki.guide["Town/Old quarter"] = "".join(
        [
            listing("Gallery", 320, hours="Daily 09:00-19:00", price="$5", lastedit="2019-04-16"),
            listing("Upper Barrakka Gardens", 1230, content="''Fine'' [[Harbour|views]]."),
            listing("Folk Museum", 750, price="Free", hours="ask at the door"),
            listing("Boat Trip", 450, "do"),
            listing("Far Castle", 30_000),
            listing("Nowhere Museum", 0, lat="", long="x"),
        ]
    )
    return wiki


@pytest.fixture
def enriched(outside_mock, tmp_path):
    def run(places=PLACES):
        street_map = StreetMap(country="IT", places=places)
        sources = Sources(street_map=street_map, map_centre=places[0].point)
        result = enrich(sources, outside_mock.client(tmp_path))
        return {place.id: place for place in result.street_map.places}, result.notes

    return run


def test_a_sight_gains_fame_names_words_and_a_photo_each_with_its_source(wiki, enriched):
    places, notes = enriched()
    castle = places["castle"]
    assert (notes, list(places)[:2]) == ((), ["port", "castle"])
    assert castle.score > 3 * places["gallery"].score
    assert castle.names == {"en": "Old Castle", "it": "Castello"}
    words, cited = castle.described("it")
    assert words == "Castello is by St. Mary in it words. It dates from 1571."
    assert (cited.source, cited.url) == ("Wikipedia", "https://it.wikipedia.org/wiki/castello")
    assert castle.described("de")[0].startswith("Old Castle is")
    assert castle.photo.endswith("960px-A_b.jpg")
    assert castle.photo_credit == "A & B, CC BY-SA 4.0"
    assert (castle.hours, castle.hours_confirmed) == ("We-Mo 10:00-18:00", False)
    assert (castle.price, castle.cited["price"].day) == (12, date(2026, 6, 7))
    assert places["gallery"].wikidata == "Q2"


def test_the_fame_of_a_subject_or_a_town_is_not_the_sights(wiki, enriched):
    places, _ = enriched()
    for place in (places["statue"], places["church"]):
        assert place.score < 10
        assert (place.description, place.photo, place.names, place.wikidata) == (
            None,
            None,
            {},
            None,
        )


def test_a_guide_fills_gaps_and_adds_only_sights_that_are_on_the_map(wiki, enriched):
    places, _ = enriched()
    gallery, garden = places["gallery"], places["garden"]
    assert (gallery.hours, gallery.hours_confirmed, gallery.price) == (PLACES[2].hours, True, None)
    assert (garden.description, garden.score) == ("Fine views.", 15)
    (added,) = (place for place in places.values() if place.source == "Wikivoyage")
    assert (added.name, added.kind, added.point) == ("Folk Museum", "museum", at(750, 750))
    assert (added.price, added.hours) == (0, None)


def test_a_photo_that_cannot_be_credited_is_not_used(wiki, enriched):
    del wiki.files["File:A b.jpg"]["Artist"]
    assert enriched()[0]["castle"].photo is None


def test_a_correction_outranks_them_all_and_takes_their_credit_away(wiki, enriched):
    recipe = Recipe(
        id="town",
        found={"name": "Town", "timezone": "Europe/Rome"},
        street_map=StreetMap(places=enriched()[0].values()),
        corrections={"castle": {"description": "Ours.", "photo": "https://example.org/a.jpg"}},
    )
    castle = assemble(recipe).by_id["castle"]
    assert (castle.described("it"), castle.photo_credit) == (("Ours.", None), None)
    assert {"photo", "price"} & castle.cited.keys() == {"price"}


@pytest.mark.parametrize("trouble", [*TROUBLES, "misshapen"])
@pytest.mark.parametrize("site", SITES)
def test_a_failing_site_costs_only_what_it_would_have_added(
    wiki, enriched, outside_mock, site, trouble
):
    if trouble == "misshapen":
        outside_mock.answer(site, {"query": {"pages": [7]}, "entities": {"Q1": {"claims": 3}}})
    else:
        outside_mock.break_(site, trouble)
    places, notes = enriched()
    castle = places["castle"]
    assert any(site in str(note).lower() for note in notes)
    assert {place.id for place in PLACES} <= places.keys()
    assert len(outside_mock.asked[site]) <= 3
    # With a slow site the client is impatient with all of them.
    if trouble != "slow":
        facts = {"names": castle.names, "words": castle.description, "photo": castle.photo}
        lost = {fact for fact, value in (facts | {"hours": castle.hours}).items() if not value}
        assert (
            lost
            == {
                "wikidata": {"names", "words", "photo"},
                "wikipedia": {"words"},
                "commons": {"photo"},
                "wikivoyage": {"hours"},
            }[site]
        )


def test_real_replies(wiki, enriched, outside_mock, shared_data):
    def reply(name):
        return json.loads((shared_data / "wikimedia" / name).read_text("utf-8"))

    calls = {call["name"]: call["response"] for call in reply("wikivoyage-rhodes.json")["calls"]}
    outside_mock.answer(
        "wikivoyage",
        lambda asked: calls[
            f"wikivoyage_{'geosearch' if 'list' in asked.params else 'page_rhodes_city'}"
        ],
    )
    outside_mock.answer("wikipedia", calls["wikipedia_extracts_batch"])
    wiki.item("Q4785432", (36.4448, 28.2271), {"en": "Archaeological Museum of Rhodes"}, image="M")
    (picture,) = reply("imageinfo-extmetadata.json")["query"]["pages"]
    wiki.files["File:M"] = picture["imageinfo"][0]["extmetadata"]
    wiki.entities["Q2112"] = reply("wikidata-entity-Q2112.json")
    places, notes = enriched(
        (
            sight("museum", 0, wikidata="Q4785432", **Point(36.4448, 28.2271)._asdict()),
            sight("gate", 0, "landmark", wikidata="Q2112", **Point(36.441, 28.221)._asdict()),
        )
    )
    museum = places["museum"]
    assert (notes, places["gate"].wikidata) == ((), None)
    assert museum.description.startswith("The Archaeological Museum of Rhodes is located in the")
    assert (museum.price, museum.cited["price"].day, museum.hours) == (3, date(2024, 10, 7), None)
    assert museum.photo_credit == "DerHexer, CC BY-SA 4.0"
    assert "Suleymaniye Mosque" in {place.name for place in places.values()}
