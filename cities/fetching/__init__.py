"""Making a city of any town on the map, from the outside services alone."""

from cities.base import InputError


class NoSightsError(InputError):
    """Asking again would give the same."""
