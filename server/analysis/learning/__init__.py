"""What a writer has settled, and what can be learned from it."""
