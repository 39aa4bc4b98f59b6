"""long-sentence: a sentence is over the limit, and the places where it can be cut with no change of meaning."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ...english.words import word_set
from ...findings import Finding, Severity
from ...parser.parse import Parse
from ...sentence import ParsedSentence, RawFinding
from ...syntax.breaks import is_broken
from ...syntax.rewrite import Rewrite, capitalised
from ...syntax.statements import LIKELY, SURE, certainty, excerpt, is_command, is_statement, root_of
from ...syntax.trees import Tokens, children, extent, is_bracketed, is_plural, is_quoted
from ...text import TITLES, Edit, Prose, Span

RULE = "long-sentence"
# With no limit in the settings. Guides ask for 25 words, which one published sentence in ten exceeds. A sentence with
# no clean split has to be thought out anew, and that is worth asking for only later.
LONG, LONG_WITHOUT_SPLIT = 35, 45
SHORTEST_HALF = 5  # Tokens. To cut off fewer leaves the sentence as long as it was.
MOST_SPLITS = 3
REPEATED_WORDS = 4  # A longer subject is tiresome twice.
LISTING = 0.25  # With more commas to a word than this, it is a list, and translates item by item.
_LINKS = {"and": "", "but": "However, ", "so": "Therefore, ", "then": "Then "}
_CONTINUES = word_set(
    "that so as rather instead also therefore thus hence only not"
)  # These cannot follow a full stop.
_HAVING = word_set("have include contain provide offer feature")
_OPEN_ENDED = ("ccomp", "advcl", "acl:relcl")
_ADVERBS = word_set("however therefore otherwise instead thus")  # These take a comma when they open a sentence.
# With these verbs, "which" stands for all that went before, and not for the last noun.
_CONSEQUENCES = word_set("mean make allow cause result lead help ensure prevent reduce avoid let enable give save")


def length(prose: Prose) -> int:
    """In words. A name is one, whatever it holds."""
    text = prose.text
    for start, end in prose.names:
        text = text[:start] + "x" * (end - start) + text[end:]
    return sum(any(map(str.isalnum, word)) for word in text.split())


def _is_whole(parse: Parse) -> bool:
    tokens, root = parse.tokens, root_of(parse.tokens)
    is_dependent = any(tokens[i].lower not in ("to", "that") for i in children(tokens, root, "mark"))
    return (is_statement(tokens, root) or is_command(tokens, root)) and not is_dependent and not is_broken(parse)


def _split(tokens: Tokens, first: int, start: int, opening: str = "") -> Rewrite | None:
    """A full stop goes before the token `first`, and the opening replaces the tokens from there up to `start`."""
    word = tokens[start]
    if not opening and not word.is_name and word.pos in ("PROPN", "X", "SYM", "PUNCT") and not word.text[0].isupper():
        return None  # A capital would change a command's name.
    before = tokens[first - 1]
    edits = [Edit(before.span if before.text in (",", ";") else Span(before.end, before.end), ".")]
    if start > first or opening:
        edits.append(Edit(Span(tokens[first].start, word.start), opening))
    if not opening:
        edits += capitalised(tokens, start)
        if word.text in _ADVERBS and tokens[start + 1].text not in (",", "of"):
            edits.append(Edit(Span(word.end, word.end), ","))
    title = f"Split the sentence before {excerpt(tokens, first, len(tokens) - 2, 3)}"
    return Rewrite(title, tuple(edits), reads_as_intended=_is_whole)


def _reaches_over(tokens: Tokens, root: int, link: int) -> bool:
    """Whether something in the first half may govern the second too: "if it fails, A, and B", "note that A and B"."""
    for index, token in enumerate(tokens[:link]):
        if token.relation == "cc:preconj" or token.text in (":", "if", "unless"):
            return True
        is_fronted = token.relation == "advcl" and token.modifiee == root and index < root
        if is_fronted or (token.relation in _OPEN_ENDED and extent(tokens, index).stop >= link - 1):
            return True
    return False


def _between_clauses(tokens: Tokens, link: int) -> Rewrite | None:
    root, word, clause, start = root_of(tokens), tokens[link].text, tokens[link].modifiee, link + 1
    if not root < link < clause or extent(tokens, clause).start != link:
        return None
    earlier = [i for i in children(tokens, root, "conj", "parataxis") if i < link]
    if sum(certainty(tokens, clause, head) for head in (root, *earlier)) < LIKELY:
        return None
    has_comma = tokens[link - 1].text == ","
    if tokens[start].lower in _CONTINUES or tokens[start].pos == "PUNCT" or not (has_comma or word == "but"):
        return None
    is_series = any(not children(tokens, i, "cc") for i in earlier)
    is_contrast_or_result = word in ("but", "so") and has_comma and not is_command(tokens, root)
    if not is_contrast_or_result and (is_series or _reaches_over(tokens, root, link)):
        return None
    is_able = any(token.lemma in ("can", "able") for token in tokens[: clause + 1])
    if word == "so" and (is_command(tokens, root) or is_able):  # It may give a purpose.
        return None
    is_clean = is_statement(tokens, clause) or (has_comma and is_command(tokens, clause) and is_command(tokens, root))
    return _split(tokens, link, start, _LINKS[word]) if is_clean else None


def _before_which(tokens: Tokens, comma: int) -> Rewrite | None:
    which, noun = tokens[comma + 1], tokens[comma - 1]
    verb = which.modifiee
    if not which.relation.startswith("nsubj") or extent(tokens, verb).stop < len(tokens) - 1:
        return None
    is_singular = not any(tokens[i].tag == "VBP" for i in (verb, *children(tokens, verb, "aux", "aux:pass", "cop")))
    if tokens[verb].lemma in _CONSEQUENCES and which.relation == "nsubj" and is_singular:
        return _split(tokens, comma + 1, comma + 2, "This ")
    is_its_noun = tokens[verb].modifiee == comma - 1 and certainty(tokens, verb) >= SURE
    is_its_noun &= noun.relation not in ("obl", "nmod")  # After a preposition, an earlier noun may be meant.
    if is_its_noun and noun.pos == "NOUN" and noun.is_content and noun.text.islower():
        return _split(tokens, comma + 1, comma + 2, f"{'These' if is_plural(noun) else 'This'} {noun.text} ")
    return None


def _at_semicolon(tokens: Tokens, mark: int) -> Rewrite | None:
    is_list = sum(token.text == ";" for token in tokens) > 1 or tokens[mark + 1].pos == "CCONJ"
    return None if is_list or tokens[mark + 1].text.startswith(("e.g", "i.e")) else _split(tokens, mark + 1, mark + 1)


def _before_second_condition(tokens: Tokens, first: int) -> Rewrite | None:
    """ "If A then B, if C then D" is two sentences already."""
    sides = [[token.lower for token in side] for side in (tokens[:first], tokens[first:])]
    is_pair = sides[0].count("if") == 1 and all(side[0] == "if" and "then" in side for side in sides)
    return _split(tokens, first, first) if is_pair else None


def _says_what_it_has(tokens: Tokens, root: int) -> bool:
    """ "The robot has …", with no "not", "must" or "if" that would have to reach into a second sentence."""
    is_plain = all(tokens[i].relation in ("nsubj", "obj", "obl", "punct") for i in children(tokens, root))
    is_having = tokens[root].lemma in _HAVING or (tokens[root].lemma, tokens[root + 1].lower) == ("come", "with")
    is_denied = any(token.lower in ("no", "either", "both", "only") for token in tokens)
    return is_having and is_plain and not is_denied and is_statement(tokens, root) and tokens[root].tag != "VBD"


def _before_second_part(tokens: Tokens, link: int) -> Rewrite | None:
    """ "The robot has A, and B" becomes "The robot has A. The robot also has B"."""
    root, part = root_of(tokens), tokens[link].modifiee
    objects = children(tokens, root, "obj")
    if not root < link < part or not objects or children(tokens, objects[0], "conj") != [part]:
        return None
    subject = tokens[:root]
    is_short = len(subject) <= REPEATED_WORDS and all(not each.is_name and each.text.isalnum() for each in subject)
    is_last = extent(tokens, part).stop >= len(tokens) - 1 and tokens[link + 1].pos in ("DET", "NUM")
    if not (_says_what_it_has(tokens, root) and is_short and is_last) or tokens[0].lower in ("a", "an"):
        return None
    return _split(tokens, link, link + 1, " ".join([*(each.text for each in subject), "also", tokens[root].text, ""]))


def _before_that(tokens: Tokens, that: int) -> Rewrite | None:
    """ "It has a board that …" brings in the board, and the clause only tells more of it."""
    root, noun, verb = root_of(tokens), tokens[that - 1], tokens[that].modifiee
    if tokens[that].relation != "nsubj" or tokens[verb].modifiee != that - 1 or noun.modifiee != root:
        return None
    is_new = any(tokens[i].lower in ("a", "an") for i in children(tokens, that - 1, "det"))
    is_last = extent(tokens, verb).stop >= len(tokens) - 1 and certainty(tokens, verb) >= SURE
    # In "a page that …, and a panel", the panel is no part of the clause, whatever the parser says.
    is_last &= not any(link.pos == "CCONJ" and word.lower in ("a", "an") for link, word in pairwise(tokens[that:]))
    if is_new and is_last and noun.text.islower() and not noun.is_name and _says_what_it_has(tokens, root):
        return _split(tokens, that, that + 1, f"This {noun.text} ")
    return None


def _after_concession(tokens: Tokens, first: int) -> Rewrite | None:
    """ "Although A, B" becomes "A. However, B". So does "While A can …", where "while" tells no time."""
    clause = tokens[0].modifiee
    if tokens[0].relation != "mark" or not 0 < clause < first or tokens[clause].modifiee != root_of(tokens):
        return None
    is_able = any(tokens[i].lower in ("can", "may") for i in children(tokens, clause, "aux"))
    if not (tokens[0].lower in ("although", "though") or (tokens[0].lower == "while" and is_able)):
        return None
    if extent(tokens, clause).stop != first - 1 or tokens[1].is_name or tokens[first].lower in _LINKS:
        return None
    split = _split(tokens, first, first, "However, ") if is_statement(tokens, clause) else None
    opening = Edit(Span(0, tokens[1].start), ""), *capitalised(tokens, 1)
    return split and replace(split, edits=(*opening, *split.edits))


def splits(parse: Parse) -> tuple[Rewrite, ...]:
    """The most even first. Each has yet to be parsed, to see that both halves are whole."""
    tokens = parse.tokens
    found = []
    places = range(SHORTEST_HALF + 1, len(tokens) - SHORTEST_HALF)
    for first in sorted(places, key=lambda first: abs(2 * first - len(tokens))):
        earlier, before, word = tokens[first - 2 : first + 1]
        if word.start != before.end + 1 or is_bracketed(tokens, first) or is_quoted(tokens, first):
            continue
        if before.text in (",", ";") and (before.is_name or earlier.end != before.start):
            continue
        if before.text == ";":
            found.append(_at_semicolon(tokens, first - 1))
        elif before.text == "," and word.text == "which":
            found.append(_before_which(tokens, first - 1))
        elif before.text == "," and word.text not in _LINKS:
            found.append(_before_second_condition(tokens, first) or _after_concession(tokens, first))
        elif word.text == "that":
            found.append(_before_that(tokens, first))
        elif word.text in _LINKS and (before.text in (",", ")") or before.pos != "PUNCT"):
            is_part = (before.text, word.text) == (",", "and")
            found.append(_between_clauses(tokens, first) or (_before_second_part(tokens, first) if is_part else None))
    return tuple(filter(None, found))[:MOST_SPLITS]


def is_prose(parse: Parse) -> bool:
    """A synopsis or a list of values may be as long as it likes."""
    tokens = parse.tokens
    has_clause = any(is_statement(tokens, i) for i, token in enumerate(tokens) if token.pos != "PUNCT")
    is_list = sum(token.text in (",", "|") for token in tokens) > LISTING * len(tokens)
    return (has_clause or is_command(tokens, root_of(tokens))) and not is_list


def raw_finding(sentence: ParsedSentence) -> RawFinding:
    message = f"This sentence has {length(sentence.prose)} words, which is too long to translate well."
    return RawFinding(Finding(RULE, Severity.HINT, message, Span(0, len(sentence.prose.text))), splits(sentence.parse))


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    words, limit = length(sentence.prose), sentence.max_words
    if sentence.kind not in TITLES and words > (limit or LONG) and is_prose(sentence.parse):
        yield replace(raw_finding(sentence), needs_rewrite=not limit and words <= LONG_WITHOUT_SPLIT)
