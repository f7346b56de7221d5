"""The `itineraries` encoding: the suppliers as a set, one case at a time."""
