"""Bounds for the plain problem."""
