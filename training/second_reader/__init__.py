"""Trains the second reader on made-up damage, real corrections and verdicts."""
