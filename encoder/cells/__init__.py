"""The `cells` encoding: the counts of `itineraries`, for customers who change company."""
