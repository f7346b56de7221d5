"""Local search under conditions."""
