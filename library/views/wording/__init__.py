"""The sentences that every view uses."""
