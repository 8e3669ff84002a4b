"""Each outside service, and what its terms and its answers ask of a client."""

from dataclasses import dataclass

from cities.limits import MAX_MAP_JSON_BYTES, MEGABYTE

_HOUR = 3600
_DAY = 24 * _HOUR


@dataclass(frozen=True)
class Service:
    key: str
    """Its address is the setting `GIRO_<KEY>_URL`."""
    name: str
    public_url: str | None
    gap: float = 0
    """Seconds between two requests, across all of giro's processes."""
    pause: float = 2
    """Seconds before the next try, at least."""
    tries: int = 3
    seconds: float = 30
    """For one whole answer. Nor does a request wait longer than this for its turn."""
    most_bytes: int = 20 * MEGABYTE
    fresh: float = 7 * _DAY
    """Seconds for which an answer is taken from the cache."""


NOMINATIM = Service(
    "nominatim", "Nominatim", "https://nominatim.openstreetmap.org", gap=1.1, tries=2, seconds=8
)
OVERPASS = Service(
    "overpass",
    "Overpass",
    "https://overpass-api.de/api/interpreter",
    gap=1,
    pause=31,
    seconds=300,
    most_bytes=MAX_MAP_JSON_BYTES,
    fresh=0,
)
WIKIDATA = Service("wikidata", "Wikidata", "https://www.wikidata.org/w/api.php", gap=0.35)
WIKIPEDIA = Service(
    "wikipedia", "Wikipedia", "https://{language}.wikipedia.org/w/api.php", gap=0.35
)
COMMONS = Service("commons", "Commons", "https://commons.wikimedia.org/w/api.php", gap=0.35)
WIKIVOYAGE = Service(
    "wikivoyage", "Wikivoyage", "https://{language}.wikivoyage.org/w/api.php", gap=0.35
)
FEEDS = Service(
    "feeds",
    "Mobility Database",
    "https://files.mobilitydatabase.org/feeds_v2.csv",
    gap=0.2,
    tries=2,
    seconds=180,
    most_bytes=200 * MEGABYTE,
    fresh=_DAY,
)
HEIGHTS = Service(
    "heights",
    "Terrain Tiles",
    "https://s3.amazonaws.com/elevation-tiles-prod",
    seconds=120,
    most_bytes=30 * MEGABYTE,
    fresh=30 * _DAY,
)
FORECAST = Service(
    "forecast",
    "MET Norway",
    "https://api.met.no/weatherapi/locationforecast/2.0/compact",
    gap=0.1,
    tries=1,
    seconds=15,
    fresh=_HOUR,
)
MODEL = Service(
    "model", "The language model", None, gap=0, tries=1, seconds=8, most_bytes=MEGABYTE, fresh=0
)
LINKS = Service("links", "Map links", "https://{host}", gap=0.2, seconds=5)

SERVICES = (
    *(NOMINATIM, OVERPASS, WIKIDATA, WIKIPEDIA, COMMONS, WIKIVOYAGE),
    *(FEEDS, HEIGHTS, FORECAST, MODEL, LINKS),
)
