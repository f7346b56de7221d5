"""Bundled and outside SAT solvers, run under a deadline."""
