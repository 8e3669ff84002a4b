import numpy as np

from bot.maps.placing import Space
from bot.maps.streets import street_names
from bot.maps.view import Box, fit
from cities.basemap import NamedStretch

CORNERS = np.array([(16.0, 41.0), (16.01, 41.01)])
VIEW = fit(CORNERS, 960, 960, Box(0, 0, 960, 960))
CORSO = NamedStretch("Corso", np.array([(16.008, 41.005), (16.002, 41.005)]))
ALLEY = NamedStretch("A long name for an alley", np.array([(16.005, 41.001), (16.005, 41.002)]))
NOTHING = np.empty((0, 2))


def named(markers=NOTHING, lines=NOTHING):
    return street_names([CORSO, ALLEY, CORSO], VIEW, Space(VIEW.box, markers, 24, lines))


def test_a_street_is_named_once_the_right_way_up_where_its_name_fits():
    [name] = named()
    assert (name.lettering.lines, round(name.angle)) == (("Corso",), 0)


def test_a_name_makes_way_for_the_route_and_for_a_stop():
    ends = VIEW.pixels(CORSO.ends)
    [beside] = named(lines=np.linspace(*ends, 60))
    assert abs(beside.middle[1] - ends[0, 1]) > 20
    assert named(markers=ends.mean(axis=0)[None]) == []
