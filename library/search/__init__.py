"""Running the engines on several processes, between a lower and an upper bound."""
