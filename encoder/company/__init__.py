"""The `company` encoding: who sits with whom, and then when."""
