"""Making a plan pleasant, at no cost in dinners or meetings."""
