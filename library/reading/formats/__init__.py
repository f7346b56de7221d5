"""File formats, read as text, trees or rows."""
