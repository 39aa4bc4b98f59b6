"""Correspondences between a sentence and its translation (Watanabe, Kurohashi and Aramaki, COLING 2000)."""
