"""Building the planner into one HTML file. `make web` runs it."""
