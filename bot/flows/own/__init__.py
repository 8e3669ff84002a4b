"""A traveller's own places: added as stops, kept, and offered again in their city."""
