"""A made-up harbour town, Portavel, as Nominatim, Overpass and the Mobility Database would give it.

The replies follow the services' documentation, and the catalogue the real one's columns.
"""

import csv
import io
import re
import zipfile

from tests.cities.osm.sketch import Sketch, at, square
from tests.cities.transit.feeds import WEEK, tables
from tests.support.outside import Reply

CENTRE, PIER = at(0, 200), at(-3600, 0)
SIGHTS = {
    "Castle of Portavel": (0, 400, {"historic": "castle", "tourism": "attraction"}),
    "Sea Museum": (400, 200, {"tourism": "museum"}),
    "Painters' Gallery": (1200, 200, {"tourism": "museum"}),
    "Old Lookout": (-800, 400, {"tourism": "viewpoint"}),
}
STOPS = {"P": PIER, "L": at(-800, 200), "C": at(0, 200), "M": at(400, 200), "G": at(1200, 200)}
_BOX = "location.bounding_box."
_COLUMNS = (
    *("id", "data_type", "location.country_code", "location.municipality", "provider"),
    *("urls.direct_download", "urls.latest", "urls.license"),
    *(
        f"{_BOX}{end}_{axis}"
        for axis in ("latitude", "longitude")
        for end in ("minimum", "maximum")
    ),
    "status",
)


def place(name, point, country="it", kind="town", *, reach=0.06, state=None, **names):
    """One result of Nominatim, in the format jsonv2."""
    lat, lon = point
    is_street = kind == "road"
    return {
        "place_id": 1000,
        "licence": "Data © OpenStreetMap contributors, ODbL 1.0. http://osm.org/copyright",
        "osm_type": "way" if is_street else "relation",
        "osm_id": round(abs(lat * lon * 1000)),
        "lat": str(lat),
        "lon": str(lon),
        "category": "highway" if is_street else "boundary",
        "type": "residential" if is_street else "administrative",
        "place_rank": 26 if is_street else 16,
        "importance": 0.5,
        "addresstype": kind,
        "name": name,
        "display_name": f"{name}, {state or 'Coast'}, {country.upper()}",
        "address": {kind: name, "state": state or "Coast", "country_code": country},
        "extratags": None,
        "namedetails": {"name": name, **{f"name:{code}": each for code, each in names.items()}},
        "boundingbox": [str(edge) for edge in (lat - reach, lat + reach, lon - reach, lon + reach)],
    }


PORTAVEL = place("Portavel", CENTRE, de="Segelhafen")
NAMESAKE = place("Portavel", (-20.3, -40.3), "br", "village")


def town_map():
    sketch = Sketch(None)
    eastings = range(-3600, 1601, 400)
    for north in (0, 200, 400):
        sketch.street(*((east, north) for east in eastings), name=f"Street {north}")
    for east in eastings:
        sketch.street((east, 0), (east, 200), (east, 400))
    sketch.way((-9000, -80), (-1000, -60), (9000, -80), natural="coastline")
    sketch.node(-3600, 0, amenity="ferry_terminal", cruise="yes", name="Cruise Terminal")
    sketch.node(10, 210, place="town", name="Portavel")
    sketch.node(410, 390, amenity="restaurant", name="Da Nino")
    for number, (name, (east, north, tags)) in enumerate(SIGHTS.items()):
        sketch.way(*square(east + 10, north + 10, 60), name=name, wikidata=f"Q{number + 1}", **tags)
    return sketch


def feed_zip(name="City Bus", stops=STOPS, first="20200101", last="20391231"):
    """A line through the stops, each way, every ten minutes."""
    out = " ".join(f"{stop} 06:{3 * n:02}" for n, stop in enumerate(stops))
    back = " ".join(f"{stop} 06:{3 * n:02}" for n, stop in enumerate(reversed(stops)))
    files = tables(
        out,
        back,
        points=stops,
        agency=f"agency_name,agency_timezone\n{name},Europe/Rome\n",
        calendar=f"{WEEK}S,1,1,1,1,1,1,1,{first},{last}\n",
        frequencies="trip_id,start_time,end_time,headway_secs,exact_times\n"
        "t0,06:00:00,23:00:00,600,1\nt1,06:00:00,23:00:00,600,1\n",
    )
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for table, content in files.items():
            archive.writestr(zipfile.ZipInfo(table), content)
    return packed.getvalue()


class Services:
    """Change `places`, `sketch` or `feeds` to change what the services say."""

    def __init__(self, mock):
        self.mock = mock
        self.places = [PORTAVEL]
        self.sketch = town_map()
        self.feeds = {"City Bus": feed_zip()}
        """In the order of their boxes' size, all of which hold the town."""
        mock.answer("nominatim", self._nominatim)
        mock.answer("overpass", self._overpass)
        mock.answer("feeds", self._feeds)

    @property
    def maps_asked(self):
        queries = (asked.params["data"] for asked in self.mock.asked["overpass"])
        return [query for query in queries if "out geom" in query]

    def _nominatim(self, asked):
        if asked.path == "/search":
            words = asked.params["q"].partition(",")[0].casefold()
            return [p for p in self.places if words in map(str.casefold, p["namedetails"].values())]
        lat, lon = float(asked.params["lat"]), float(asked.params["lon"])
        near = (
            p for p in self.places if abs(float(p["lat"]) - lat) + abs(float(p["lon"]) - lon) < 1
        )
        return next(near, {"error": "Unable to geocode"})

    def _overpass(self, asked):
        query = asked.params["data"]
        south, west, north, east = map(float, re.search(r"bbox:(.*?)\]", query)[1].split(","))
        nodes = {node["id"]: node for node in self.sketch.nodes.values()}
        elements = []
        for element in self.sketch.elements:
            line = [nodes[ref] for ref in element.get("nodes", [element["id"]])]
            line = [{"lat": node["lat"], "lon": node["lon"]} for node in line]
            if element["tags"] and any(
                south <= at["lat"] <= north and west <= at["lon"] <= east for at in line
            ):
                shape = {"geometry": line} if "out geom" in query else {"center": line[0]}
                elements.append(element | (shape if element["type"] == "way" else {}))
        return {"version": 0.6, "generator": "Overpass API", "osm3s": {}, "elements": elements}

    def _feeds(self, asked):
        if mirrored := re.fullmatch(r"/mdb-(\d+)/latest.zip", asked.path):
            return list(self.feeds.values())[int(mirrored[1])]
        if asked.path != "/feeds_v2.csv":
            return Reply(status=404)
        table = io.StringIO()
        csv.writer(table).writerow(_COLUMNS)
        for n, name in enumerate(self.feeds):
            box = [edge + side * (0.1 + n / 100) for edge in CENTRE for side in (-1, 1)]
            mirror = self.mock.urls["feeds"].replace("feeds_v2.csv", f"mdb-{n}/latest.zip")
            row = (f"mdb-{n}", "gtfs", "IT", "", name, "", mirror, "CC0", *box, "active")
            csv.writer(table).writerow(row)
        return table.getvalue()
