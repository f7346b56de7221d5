"""Engines that put formulas to a SAT solver."""
