"""What Wikidata, Wikipedia, Commons and Wikivoyage know about a map's sights."""

from cities.wikimedia.enriching import enrich

__all__ = ["enrich"]
