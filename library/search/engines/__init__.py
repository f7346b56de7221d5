"""The ways to search, one to a file. Each says what it supports; `search` runs them."""
