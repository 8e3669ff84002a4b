"""What the ways between some points cost."""

from typing import NamedTuple

from cities.arrays import Floats


class Ways(NamedTuple):
    """A row for each source and a column for each target."""

    seconds: Floats
    """Infinite where there is no way."""
    metres: Floats
    climb: Floats
    """The metres walked uphill; 0 in a city without heights."""
