"""What the break heads can say. A gap label sits before a word; a word label sits on it."""

BE = ("is", "are", "be", "been", "was", "were")
PREPOSITIONS = ("of", "in", "on", "for", "with", "from", "by", "as", "at", "than", "into", "about")
OTHER_MISSING = ("to", "the", "a", "and", "or", "that", "you", "it", "have", "has")
GAP_LABELS = ("none", "run-on", "splice", *(f"missing:{word}" for word in (*BE, *PREPOSITIONS, *OTHER_MISSING)))

# The right word, and what gets typed in its place.
SLIPS = {"your": ("you",), "you": ("your",), "its": ("it",), "than": ("then",), "from": ("form",), "and": ("an",)}
FORMS = ("base", "third", "participle", "gerund", "agreement", "singular", "plural")
WORD_LABELS = ("none", "extra", *(f"form:{form}" for form in FORMS), *(f"slip:{word}" for word in SLIPS))
