"""Optimising many instances at once."""
