"""Cube-and-conquer: one hard formula, split into many, on several cores or a cluster."""
