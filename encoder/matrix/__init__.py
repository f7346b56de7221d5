"""The `matrix` encoding: who meets whom at which dinner."""
