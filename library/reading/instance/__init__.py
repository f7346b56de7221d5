"""Instance files and their keys."""
