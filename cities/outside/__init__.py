"""The services that giro asks for data, and the one client that stands before them all."""
