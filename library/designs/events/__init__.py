"""The first plan of an event, built with no search."""
