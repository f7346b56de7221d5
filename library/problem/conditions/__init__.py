"""The conditions of a real event: their keys, and the rules that they compile to."""
