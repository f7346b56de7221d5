"""Writing and auditing the evidence for a result."""
