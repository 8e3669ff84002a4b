"""The height of the ground, and what it means for the streets."""
