"""Trains the judge of `inconsistent-name`."""
