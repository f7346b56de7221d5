"""Results as text, JSON, CSV, pages, workbooks and calendars."""
