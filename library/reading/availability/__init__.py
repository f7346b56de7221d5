"""Who can come when: a grid of guests and dinners, or a list of guests with their dinners."""
