"""Families of designs that are schedules."""
