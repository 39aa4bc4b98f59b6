"""spaCy's English tokenizer, adjusted to split as the treebank does and to keep technical tokens whole."""

from spacy.lang.en import English
from spacy.language import Language
from spacy.tokenizer import Tokenizer
from spacy.util import compile_infix_regex, compile_prefix_regex, compile_suffix_regex

# The treebank splits at hyphens, except after these.
_BOUND_PREFIXES = ("e", "re", "co", "de", "un", "non", "pre", "sub", "mis", "anti", "semi", "post", "multi", "inter")
_CONTRACTION_MARKS = "'’."


def blank_english() -> Language:
    """`spacy.blank` would build the stock tokenizer first, which takes a quarter of a second."""
    return English(create_tokenizer=_tokenizer)


def _tokenizer(nlp: Language) -> Tokenizer:
    stock = nlp.Defaults
    not_after_prefix = "".join(rf"(?<!\b(?i:{prefix}))" for prefix in _BOUND_PREFIXES)
    infixes = [
        r"\.\.+|…|—|–|--+",
        rf"(?<=\w){not_after_prefix}-(?=[^\W\d_])",
        r"(?<=[^\W\d_])[,;/](?=[^\W\d_])",
        r"[()\[\]\"“”]",
    ]
    # spaCy also splits chat spellings ("id", "wont") and keeps emoticons ("8)"), which harms technical text.
    rules = {
        text: parts
        for text, parts in stock.tokenizer_exceptions.items()
        if text.lower() == "cannot"
        or (any(mark in text for mark in _CONTRACTION_MARKS) and sum(map(str.isalpha, text)) > 1)
        or text in ("'s", "’s")
    }
    return Tokenizer(
        nlp.vocab,
        rules,
        compile_prefix_regex(stock.prefixes or ()).search,
        compile_suffix_regex(stock.suffixes or ()).search,
        compile_infix_regex(infixes).finditer,
        stock.token_match,
        stock.url_match,
    )
