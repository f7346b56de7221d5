"""The counting bounds once more, for `audit`. Nothing here comes from `bounds`."""
