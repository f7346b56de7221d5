"""Bounds under conditions, and on missed meetings."""
