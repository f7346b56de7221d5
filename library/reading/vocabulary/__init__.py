"""The one vocabulary of yes, no and never, for guest lists, requests and absences."""
