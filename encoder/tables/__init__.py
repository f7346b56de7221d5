"""The `tables` encoding: who sits at which table."""
