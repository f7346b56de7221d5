"""Certificates, and the independent check of what they claim."""
