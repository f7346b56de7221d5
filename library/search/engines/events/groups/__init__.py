"""Annealing the dates of meetings, with one role in fixed groups."""
