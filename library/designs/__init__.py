"""Schedules put together from combinatorial designs."""
