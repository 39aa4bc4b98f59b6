"""How the whole manual uses its words: the store, one sentence's view of it, and what is worked out from it."""
