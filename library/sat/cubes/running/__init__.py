"""Where a cube is solved: in a worker here, or on a cluster."""
