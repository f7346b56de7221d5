"""The formulas of an event with the keys of format 3, or with a limit on a later goal."""
