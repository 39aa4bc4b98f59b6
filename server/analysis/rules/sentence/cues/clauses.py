"""Clauses that start with no "that": "make sure the door is closed", and "the report you want"."""

from collections.abc import Iterator

from ....english.messages import quoted
from ....english.words import word_set
from ....parser.parse import Parse
from ....store.evidence import ManualView
from ....store.facts import Places
from ....syntax.rewrite import insert
from ....syntax.statements import SURE, certainty, is_statement, phrase, subject_of
from ....syntax.trees import NOUNS, Tokens, children, extent, is_joined
from .cue import Cue, CueKind, with_cue

# After other verbs ("see", "say", "test"), the word that is left out may be "whether", or none.
_TAKES_THAT = word_set(
    "sure certain aware possible ensure verify check confirm guarantee assume suppose imagine pretend mean imply "
    "indicate suggest recommend require note notice remember realize realise know believe think hope expect show "
    "find specify"
)
_NO_ANTECEDENT = word_set("time moment way reason day place case instant minute")  # "each time you log in"


def _opens_with_subject(tokens: Tokens, clause: int, start: int) -> bool:
    subject = subject_of(tokens, clause)
    if subject is None or subject > clause or not is_statement(tokens, clause) or is_joined(tokens, start - 1):
        return False
    is_marked = tokens[start].lower == "that" or any(token.tag.startswith("W") for token in tokens[start : subject + 1])
    return extent(tokens, subject).start == start and not is_marked


def _purpose(tokens: Tokens, so: int) -> Iterator[Cue]:
    """With a comma before it, "so" gives a result. Without one, and with "can" after it, it gives a purpose."""
    clause, before = tokens[so].modifiee, tokens[so - 1]
    if not 0 < so < clause or before.pos in ("PUNCT", "CCONJ") or before.lemma == "do":
        return
    is_able = any(tokens[aux].lemma == "can" for aux in children(tokens, clause, "aux"))
    if tokens[clause].relation != "advcl" or not is_able or any(token.lemma == "not" for token in tokens[so:clause]):
        return
    is_action = tokens[tokens[clause].modifiee].pos == "VERB"  # A state has results, and no purpose.
    if is_action and _opens_with_subject(tokens, clause, so + 1):
        reading = f'{phrase(tokens, clause)} gives a purpose, but without "that" it could give a result.'
        rewrite = with_cue("so that", insert(tokens, so + 1, "that"), so + 1, 1, clause, tokens[clause].modifiee)
        yield Cue(so, so + 1, clause, reading, "so that", rewrite)


def _asks_about_clause(tokens: Tokens, verb: int) -> bool:
    """In "where you think the outro starts", "where" is part of the last clause, which then takes no "that"."""
    while tokens[verb].relation == "xcomp":
        verb = tokens[verb].modifiee
    subject = subject_of(tokens, verb)
    if subject is None or tokens[subject].tag.startswith("W"):  # "…, which means the lid is open"
        return False
    start = extent(tokens, subject).start
    openers = (token for token in tokens[max(0, min(start - 3, extent(tokens, verb).start)) : start])
    is_asked = any(token.tag.startswith("W") and not token.lower.startswith("when") for token in openers)
    return is_asked or tokens[verb].relation == "acl:relcl"


def _completed_word(tokens: Tokens, clause: int) -> int | None:
    """In "make sure it is on", the parser may give the clause to "make" or to "sure", which comes to the same."""
    token = tokens[clause]
    if token.relation not in ("ccomp", "xcomp"):
        return None
    after = tokens[min(token.modifiee + 1, clause)]
    if after.pos == "ADJ" and after.modifiee == token.modifiee and after.lemma in _TAKES_THAT:
        return token.modifiee + 1
    return token.modifiee if token.relation == "ccomp" else None


def _statements(parse: Parse, _: ManualView) -> Iterator[Cue]:
    tokens = parse.tokens
    for index, token in enumerate(tokens):
        if token.text == "so":
            yield from _purpose(tokens, index)
        completed = _completed_word(tokens, index)
        if completed is None or (head := tokens[completed]).lemma not in _TAKES_THAT or head.is_name:
            continue
        if _asks_about_clause(tokens, completed):
            continue
        start = completed + 1
        if extent(tokens, index).start == start and _opens_with_subject(tokens, index, start):
            wording = f"{head.lower} that"
            reading = f'{phrase(tokens, index)} is a clause that completes {quoted(head.text)}, but no "that" shows it.'
            rewrite = with_cue(wording, insert(tokens, start, "that"), start, 1, index, completed)
            yield Cue(completed, start, index, reading, wording, rewrite)


def _has_gap(tokens: Tokens, verb: int) -> bool:
    """Whether the clause lacks the object that its noun stands for. If not, it may want "where" or "when"."""
    while later := [i for i in children(tokens, verb, "xcomp") if tokens[i].pos == "VERB"]:
        verb = later[0]
    is_stranded = any(tokens[i].pos == "ADP" and not children(tokens, i) for i in children(tokens, verb, "obl"))
    is_active = tokens[verb].pos == "VERB" and not children(tokens, verb, "aux:pass")
    return is_stranded or (is_active and not children(tokens, verb, "obj", "ccomp"))


def _relatives(parse: Parse, _: ManualView) -> Iterator[Cue]:
    tokens = parse.tokens
    for index, token in enumerate(tokens):
        if token.relation != "acl:relcl":
            continue
        noun, start = tokens[token.modifiee], extent(tokens, index).start
        is_thing = noun.pos in NOUNS or noun.lower.endswith("thing")
        if start != token.modifiee + 1 or not is_thing or noun.lemma in _NO_ANTECEDENT:
            continue
        is_free = any(tokens[i].tag.startswith("W") for i in children(tokens, token.modifiee))  # "whichever one you"
        if is_free or certainty(tokens, index) < SURE or not _opens_with_subject(tokens, index, start):
            continue
        if _has_gap(tokens, index):
            reading = f'{phrase(tokens, index)} describes {quoted(noun.text)}, but no "that" shows it.'
            wording = f"{noun.text} that {tokens[start].text}"
            rewrite = with_cue(wording, insert(tokens, start, "that"), start, 1, index, token.modifiee)
            yield Cue(token.modifiee, start, index, reading, wording, rewrite)


def _before_statement(tokens: Tokens, that: int) -> Places | None:
    lemma = tokens[that - 1].lemma if that and tokens[that].relation in ("mark", "fixed") else ""
    return (that - 1, that) if lemma in _TAKES_THAT or lemma == "so" else None


def _before_relative(tokens: Tokens, that: int) -> Places | None:
    is_object = tokens[that].tag == "WDT" and tokens[that].relation in ("obj", "obl")
    return (that - 1, that, that + 1) if is_object and 0 < that < len(tokens) - 1 else None


THAT_CLAUSE = CueKind(_statements, ("that",), _before_statement)
THAT_RELATIVE = CueKind(_relatives, ("that",), _before_relative)
