"""Search for a mixer: one role at equal tables, where every two are to meet."""
