"""What an import may ask of the machine. Past a limit, a file is refused before it is read."""

MEGABYTE = 1024 * 1024

MAX_MAP_BYTES = 2048 * MEGABYTE
MAX_FEED_BYTES = 512 * MEGABYTE
MAX_LIST_BYTES = 50 * MEGABYTE
MAX_UNPACKED_FEED_BYTES = 4096 * MEGABYTE
MAX_UNPACKED_LIST_BYTES = 200 * MEGABYTE
MAX_PARSED_BYTES = 200 * MEGABYTE
"""The memory that a JSON list or city file would take."""
MAX_PLACE_BYTES = 4 * MEGABYTE
"""One row of a list, or one outline."""
MAX_MAP_XML_BYTES = 1024 * MEGABYTE
MAX_MAP_JSON_BYTES = 256 * MEGABYTE
MAX_MAP_POINTS = 5_000_000
"""Of the streets and shapes that are kept, after any bounding box."""
MAX_ELEMENT_PARTS = 400_000
"""The points, members and tags of one element of a map. OpenStreetMap allows a way 2,000."""
MAX_ELEMENT_BYTES = 24 * MEGABYTE
MAX_NESTING = 64
MAX_PACKING_RATIO = 200
"""Real tables shrink some 30 times in a zip; bombs shrink a thousand times."""
MAX_STOP_TIMES = 20_000_000
MAX_FEED_ROWS = 2_000_000
"""In each of a feed's other tables."""
