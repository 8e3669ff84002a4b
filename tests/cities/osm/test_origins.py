from cities.geo.globe import metres_between
from tests.cities.osm.sketch import at, square


def test_origins_come_best_first_without_metro_stops_and_jetties(sketch):
    sketch.street((0, 0), (100, 0))
    sketch.node(0, 300, railway="station", name="Riverside")
    sketch.node(0, 600, railway="station", station="subway", name="Market Street")
    sketch.node(0, 900, railway="station", name="Stazione Centrale")
    sketch.node(0, 1200, amenity="ferry_terminal", name="Sunset Cruises")
    sketch.node(0, 1500, amenity="ferry_terminal", access="private", name="Yacht Club")
    sketch.node(0, 1800, amenity="ferry_terminal", cargo="passengers;vehicle", name="Car Ferry")
    sketch.node(0, 2100, aeroway="aerodrome", name="Gliding Field")
    sketch.node(0, 2400, aeroway="aerodrome", iata="XXX", name="Airport")
    sketch.way(*square(0, 2700, 50), building="yes", name="Terminal Crociere")
    assert [(place.name, place.hub) for place in sketch.imported().places] == [
        ("Terminal Crociere", "port"),
        ("Stazione Centrale", "station"),
        ("Car Ferry", "port"),
        ("Airport", "airport"),
        ("Riverside", "station"),
    ]


def test_the_town_is_named_and_its_station_is_told_from_it(sketch):
    sketch.street((0, 0), (100, 0), name="Street", addr__country="it")
    sketch.node(0, 900, place="city", name="Lago")
    sketch.node(0, 500, place="village", name="Borgo")
    sketch.node(0, 50, railway="station", name="Lago", official_name="Lago Termini")
    sketch.way(*square(10, 50, 50), building="train_station", name="Lago Termini", wikidata="Q1")
    result = sketch.imported()
    assert (result.name, result.country) == ("Lago", "IT")
    assert [place.name for place in result.places] == ["Lago Termini"]


def test_an_airport_is_at_its_terminal(sketch):
    sketch.way(*square(0, 0, 3000), aeroway="aerodrome", iata="XXX", name="Airport")
    sketch.way(*square(100, 100, 100), aeroway="terminal", building="yes")
    assert metres_between(sketch.places()["Airport"].point, at(150, 150)) < 1


def harbour(sketch):
    sketch.way((-2000, 0), (2000, 0), natural="coastline")
    sketch.street((0, 50), (100, 50))
    sketch.node(-300, 10, amenity="ferry_terminal", name="Ferry")
    sketch.way((400, 5), (900, 5), man_made="quay", name="King's Quay")
    sketch.way((1000, 5), (1030, 5), man_made="pier", name="Rowing Pier")
    sketch.street((0, 1500), (500, 1500), name="Tom Cruise Road")


def test_a_port_is_a_guess_until_the_map_says_that_cruise_ships_dock(sketch):
    def ports():
        return [(place.name, place.unsure) for place in sketch.imported().places]

    harbour(sketch)
    assert ports() == [("Ferry", True), ("King's Quay", True)]
    sketch.street((1200, 20), (1500, 20), highway="service", name="Muelle de Cruceros")
    assert ports()[0] == ("Muelle de Cruceros", True)
    sketch.way(*square(-900, 0, 200), landuse="industrial", industrial="port", name="Cruise Port")
    assert ports() == [("Cruise Port", False), ("Ferry", False)]


def test_a_region_is_named_after_its_best_known_town(sketch):
    sketch.street((0, 0), (100, 0))
    sketch.node(0, 100, place="town", name="Middle")
    sketch.node(0, 2000, place="country", name="Isola")
    sketch.node(0, 7000, place="city", capital="yes", name="Porto", name__de="Hafen", name__ja="港")
    result = sketch.imported()
    assert (result.name, result.names) == ("Porto", {"de": "Hafen", "alt": "Isola"})


def test_strays_from_another_continent_are_left_out(sketch):
    sketch.street((0, 0), (100, 0))
    sketch.node(0, 50, tourism="museum", name="Ours")
    sketch.street((-7_000_000, 0), (-7_005_000, 0))
    sketch.node(-7_000_000, 50, tourism="museum", name="Theirs")
    sketch.node(50, 50, amenity="toilets")
    assert list(sketch.places()) == ["Ours"]
    assert not sketch.streets().off_network(at(50, 0))
