"""Opening, decoding and writing files."""
