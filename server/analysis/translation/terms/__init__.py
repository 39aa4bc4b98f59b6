"""How a whole memory translates each term and phrase, and which translations compete."""
