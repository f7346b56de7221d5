"""The examples. They install as `bdp_sat.examples`, for `bdp-sat init --example`."""
