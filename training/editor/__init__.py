"""Trains the editor."""
