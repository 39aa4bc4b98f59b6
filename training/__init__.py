"""Builds the parser model and the word tables. Not installed."""
