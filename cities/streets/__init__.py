"""Walking and driving on a city's streets."""

from cities.streets.walking import Streets, load_streets, store_streets

__all__ = ["Streets", "load_streets", "store_streets"]
