"""The guests, tables and dinners that a piece of text means."""
