"""Workers, outside programs and signals."""
