"""Which sentences are worth the second reader's time: it is eight times as slow as the parser."""

from itertools import pairwise

from ...english.words import ARTICLES, DEMONSTRATIVES
from ...parser.parse import MAX_TOKENS, ROOT, Break
from ...sentence import ParsedSentence
from ...store.keywords import is_emphasised, may_be_keyword
from ...syntax.breaks import GAP_KINDS, lacks_article, sites
from ...syntax.trees import Tokens, is_finite, is_joined, is_label, is_quoted, touches
from ...text import Kind
from .slips import may_be_slip

SUSPECT = 0.5
SUSPECT_ARTICLE = 0.7  # The parser misses an article in many a terse sentence.


def lacks_verb(tokens: Tokens) -> bool:
    return not is_finite(tokens, next(index for index, token in enumerate(tokens) if token.modifiee == ROOT))


def is_verbless_statement(sentence: ParsedSentence) -> bool:
    """ "The key used to open the door." Only its place and the manual can tell it from a good description."""
    return sentence.kind == Kind.PARAGRAPH and is_description(sentence.tokens)


def is_description(tokens: Tokens) -> bool:
    return tokens[0].lower in (*ARTICLES, *DEMONSTRATIVES, "each") and tokens[-1].text == "." and lacks_verb(tokens)


def clashes(tokens: Tokens, index: int) -> bool:
    """ "is can" and "the a" are left over from an edit. Either word could go, so the models are unsure of both."""
    return any(
        (
            "MD" in (first.tag, second.tag)
            and {first.tag, second.tag} <= {"MD", "VBZ", "VBP"}
            and first.pos == second.pos == "AUX"
        )
        or (first.lower in ARTICLES and second.text in (*ARTICLES, "your"))
        for first, second in pairwise(tokens[max(0, index - 1) : index + 2])
    )


def _is_keyword(sentence: ParsedSentence, index: int) -> bool:
    """A keyword of the manual is a name where it is emphasised or stands as a value: "The default is warn"."""
    tokens, words = sentence.tokens, ("", *sentence.words, ".")
    is_value = words[index] in ("is", "are", "to", "be", ":") and words[index + 2] in (".", ",", ";", ")", "(", "or")
    if is_value and index > 1 and words[index - 1] in ("value", "default") and words[index] == "is":
        return True
    is_apart = is_value or is_emphasised(sentence.manual, words[index + 1])
    return is_apart and may_be_keyword(sentence.manual, tokens, index)


def is_exempt(sentence: ParsedSentence, each: Break) -> bool:
    """No rule looks inside a quotation, a label, a keyword or a joined word."""
    tokens, index = sentence.tokens, each.index
    if is_quoted(tokens, index) or len(tokens) >= MAX_TOKENS:
        return True
    if each.kind not in GAP_KINDS:
        is_contraction = sentence.words[index + 1 : index + 2] in (("'s",), ("’s",), ("'re",), ("’re",))
        return (
            is_label(tokens, index)
            or _is_keyword(sentence, index)
            or (is_joined(tokens, index) and not (is_contraction and each.kind == "slip"))
        )
    return index == 0 or (touches(tokens, index - 1) and tokens[index].pos != "PUNCT")


def is_suspect(sentence: ParsedSentence) -> bool:
    """Headings and terms leave out too much to be judged as sentences."""
    if sentence.kind in (Kind.HEADING, Kind.TERM):
        return False
    return any(
        not is_exempt(sentence, site.main) and (site.probability >= SUSPECT_ARTICLE or not lacks_article(site.main))
        for site in sites(sentence.parse, SUSPECT)
    ) or any(may_be_slip(sentence, index) for index in range(len(sentence.tokens)))
