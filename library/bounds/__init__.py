"""Lower bounds and the paper's upper-bound formulas."""
