"""The compiled inner loops of the local searches, and their loader."""
