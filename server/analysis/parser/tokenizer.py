"""spaCy's English tokenizer, adjusted to split as the treebank does and to keep technical tokens whole."""

import spacy
from spacy.language import Language
from spacy.util import compile_infix_regex

# The treebank splits at hyphens, except after these.
_BOUND_PREFIXES = ("e", "re", "co", "de", "un", "non", "pre", "sub", "mis", "anti", "semi", "post", "multi", "inter")
_CONTRACTION_MARKS = "'’."


def blank_english() -> Language:
    nlp = spacy.blank("en")
    tokenizer = nlp.tokenizer
    assert isinstance(tokenizer, spacy.tokenizer.Tokenizer)
    not_after_prefix = "".join(rf"(?<!\b(?i:{prefix}))" for prefix in _BOUND_PREFIXES)
    tokenizer.infix_finditer = compile_infix_regex(
        [
            r"\.\.+|…|—|–|--+",
            rf"(?<=\w){not_after_prefix}-(?=[^\W\d_])",
            r"(?<=[^\W\d_])[,;/](?=[^\W\d_])",
            r"[()\[\]\"“”]",
        ]
    ).finditer
    # spaCy also splits chat spellings ("id", "wont") and keeps emoticons ("8)"), which harms technical text.
    tokenizer.rules = {
        text: parts
        for text, parts in (tokenizer.rules or {}).items()
        if text.lower() == "cannot"
        or (any(mark in text for mark in _CONTRACTION_MARKS) and sum(map(str.isalpha, text)) > 1)
        or text in ("'s", "’s")
    }
    return nlp
