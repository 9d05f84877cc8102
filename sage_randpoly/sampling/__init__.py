"""Random points, hulls and cells. Never imports the formulas, so it is a check on them."""
