"""A writer's words for the parser's terms."""

_POS_NAMES = {
    "NOUN": "noun",
    "PROPN": "name",
    "VERB": "verb",
    "AUX": "helping verb",
    "ADJ": "adjective",
    "ADV": "adverb",
    "ADP": "preposition",
    "PRON": "pronoun",
    "DET": "determiner",
    "NUM": "number",
    "CCONJ": "conjunction",
    "SCONJ": "conjunction",
    "PART": "particle",
    "PUNCT": "punctuation",
    "SYM": "symbol",
}
_RELATION_NAMES = {
    "SUBJ": "subject",
    "PASSIVE": "passive subject",
    "STATE": "subject",
    "OBJ": "object",
    "RECIPIENT": "recipient",
    "DIRECT": "describes",
    "CLAUSE": "clause",
    "PARALLEL": "and/or",
}


def pos_name(pos: str, *, article: bool = False) -> str:
    name = _POS_NAMES.get(pos, "word")
    return f"{'an' if name[0] == 'a' else 'a'} {name}" if article else name


def relation_name(relation: str) -> str:
    """A preposition is its own name."""
    return _RELATION_NAMES.get(relation, relation)


def times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count} times")


def quoted(text: str) -> str:
    return f'"{text}"'
