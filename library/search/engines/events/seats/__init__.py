"""Annealing single seats, for any goal. Only parties stay together."""
