"""Deciding formulas: solvers, their proofs, and cubes."""
