"""Local search for the plain problem."""
