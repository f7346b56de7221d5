"""The rule checker. It shares no logic with the encoders, the constructions or the search."""
