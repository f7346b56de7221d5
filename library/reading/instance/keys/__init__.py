"""The conditions in an instance: a small function for each key."""
