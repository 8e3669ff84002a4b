"""What a trip, a day under way and a group share in taking a typed line."""
