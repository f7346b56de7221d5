"""Finding the sheet, the header and the columns of a guest list."""
