import pytest

from tests.cities.osm.sketch import at
from tests.cities.streets.conftest import network


def test_a_taxi_goes_from_kerb_to_kerb_and_keeps_to_one_way_streets(sketch):
    sketch.street((0, 0), (2500, 0), highway="secondary", oneway="yes")
    sketch.street((2500, 0), (2500, 1250), (0, 1250), (0, 0), highway="secondary", foot="no")
    sketch.street((2500, 0), (2800, 0), highway="pedestrian")
    ways = network(sketch.imported().streets, (0, 0), (2795, 0))
    # 12 minutes to wait and board, 4 on foot, and 2.5 or 5 km at 25 km/h.
    assert ways.taxi_minutes().tolist() == [[0, 22], [28, 0]]
    hop = ways.taxi_hop("a", "b")
    drive, walk = ways.path(hop)
    assert (hop.metres, ways.taxi_metres()[0, 1]) == (295, 295)
    assert (drive.mode, drive.points, walk.mode) == ("taxi", (at(0, 0), at(2500, 0)), "walk")


@pytest.mark.parametrize(
    ("way", "node", "walked"),
    [
        ({}, {}, 0),
        ({"motor_vehicle": "no", "taxi": "yes"}, {}, 0),
        ({"motor_vehicle": "no"}, {}, 400),
        ({"access": "private"}, {}, 400),
        ({}, {"barrier": "bollard"}, 300),
    ],
)
def test_the_rest_is_walked_from_where_a_car_must_stop(sketch, way, node, walked):
    sketch.street((0, 0), (2000, 0))
    sketch.street((2000, 0), (2100, 0), (2400, 0), **way)
    sketch.node(2100, 0, **node)
    assert network(sketch.imported().streets, (0, 0), (2400, 0)).taxi_hop("a", "b").metres == walked


def test_there_is_no_taxi_in_a_town_without_roads(sketch):
    sketch.street((0, 0), (2000, 0), highway="footway")
    assert network(sketch.imported().streets, (0, 0), (2000, 0)).taxi_hop("a", "b") is None
