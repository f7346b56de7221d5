"""Running engines side by side, and sharing what they find."""
