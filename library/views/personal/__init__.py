"""Each guest's own files: a page and a calendar."""
