"""Several days planned together, so that no sight is seen twice."""
