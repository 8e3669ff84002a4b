"""The places that a traveller brings: read from links, lists and files, and found in a city."""
