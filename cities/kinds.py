"""Kinds of place, and what is usual for each when the data says nothing."""

from typing import Literal, NamedTuple, get_args

Interest = Literal["art", "history", "churches", "outdoors", "family", "food"]

Hub = Literal["port", "station", "airport"]

ORIGIN = "origin"
EVENT = "event"
HUBS: tuple[Hub, ...] = get_args(Hub)


class Kind(NamedTuple):
    stay: int
    hours: str | None = None
    """Usual opening hours, on the cautious side. None: open to all at any time."""
    interest: Interest | None = None
    free: bool = False
    indoor: bool = False
    """Under a roof, so good in rain and heat."""
    daylight: bool = False
    """Not worth a visit after dark."""


KINDS: dict[str, Kind] = {
    ORIGIN: Kind(0, free=True),
    "museum": Kind(60, "Tu-Su 10:00-17:00", "art", indoor=True),
    "gallery": Kind(40, "Tu-Su 10:00-17:00", "art", indoor=True),
    "theatre": Kind(20, "Tu-Su 10:00-17:00", "art", indoor=True),
    "artwork": Kind(5, None, "art", free=True),
    "castle": Kind(50, "Tu-Su 10:00-17:00", "history"),
    "palace": Kind(40, "Tu-Su 10:00-17:00", "history", indoor=True),
    "ruins": Kind(25, "Tu-Su 10:00-17:00", "history", daylight=True),
    "monument": Kind(10, None, "history", free=True),
    "landmark": Kind(10, None, "history"),
    "church": Kind(20, "Mo-Su 09:00-12:00,16:00-18:00", "churches", indoor=True),
    "cathedral": Kind(30, "Mo-Su 09:00-18:00", "churches", indoor=True),
    "square": Kind(10, None, "outdoors", free=True),
    "street": Kind(20, None, "outdoors", free=True),
    "waterfront": Kind(20, None, "outdoors", free=True),
    "quarter": Kind(35, None, "history", free=True),
    "viewpoint": Kind(10, None, "outdoors", free=True, daylight=True),
    "beach": Kind(40, None, "outdoors", daylight=True),
    "park": Kind(25, "Mo-Su 09:00-18:00", "outdoors", daylight=True),
    "zoo": Kind(90, "Mo-Su 10:00-17:00", "family", daylight=True),
    "aquarium": Kind(75, "Mo-Su 10:00-17:00", "family", indoor=True),
    "market": Kind(25, "Mo-Sa 08:00-13:00", "food"),
    "food": Kind(20, "Mo-Sa 10:00-14:00", "food", indoor=True),
    "attraction": Kind(25),
    EVENT: Kind(15),
}

UNKNOWN_KIND = Kind(30)
FROM_OUTSIDE = Kind(10, free=True)
