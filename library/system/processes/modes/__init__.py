"""The three ways to run a worker: forked, spawned, or in the calling process."""
