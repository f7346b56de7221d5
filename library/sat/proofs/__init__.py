"""Reading and checking refutations."""
