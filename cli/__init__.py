"""The bdp-sat command."""

import gc

# Before the imports, which make many objects, as does a large schedule. Few are in cycles.
gc.set_threshold(100_000)
