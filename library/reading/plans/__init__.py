"""Schedules and results, read back."""
