"""Verbs that do not say who does them: "when loading a magazine, the robot …", and "allows to"."""

from collections.abc import Iterator

from ....english.messages import quoted
from ....english.words import word_set
from ....parser.parse import ROOT, Parse, Token
from ....store.evidence import ManualView, Uses, shared
from ....store.facts import Places
from ....syntax.collocations import SUBJECT, Collocation, Lemma, lemma_of
from ....syntax.rewrite import insert
from ....syntax.statements import is_command, is_statement, phrase, subject_of
from ....syntax.trees import Tokens, children, is_joined
from ....text import Edit
from .cue import Cue, CueKind, coordinated, with_cue

# How many times as often the manual must have the reader do something as it has the product do it. An active subject
# could be the doer itself, and so takes more.
READERS_SHARE, READERS_SHARE_IF_ACTIVE = 2, 4
_OPENERS = ("when", "while", "before", "after", "if")
_ALLOWING = ("allow", "enable", "permit")
_PEOPLE = word_set("you we i one user administrator admin developer operator")


def _is_person(token: Token) -> bool:
    return token.lemma in _PEOPLE and not token.is_name


def _is_readers(tokens: Tokens, verb: int) -> bool | None:
    """Whether the reader does this, or the product. None if the sentence does not say."""
    token = tokens[verb]
    if subjects := children(tokens, verb, "nsubj"):
        return _is_person(tokens[subjects[0]])
    if token.relation == "xcomp" and not children(tokens, token.modifiee, "obj", "iobj", "nsubj:pass"):
        return _is_readers(tokens, token.modifiee)
    return True if token.modifiee == ROOT and is_command(tokens, verb) else None


@shared
def _done_by(manual: ManualView, verb: Lemma, reader: bool) -> Uses:
    return manual.lemma(verb).where(lambda record, places: _is_readers(record.parse.tokens, places[0]) is reader)


def _dangles(tokens: Tokens, doing: int, subject: int, manual: ManualView) -> bool:
    """Whether the manual shows that the reader, and not the subject, does what the opening phrase says."""
    verb, main, share = lemma_of(tokens[doing]), tokens[doing].modifiee, READERS_SHARE
    if tokens[main].pos == "VERB" and tokens[subject].relation == "nsubj":
        if tokens[subject].pos == "PRON" or manual.identical(Collocation(lemma_of(tokens[subject]), SUBJECT, verb)):
            return False
        share = READERS_SHARE_IF_ACTIVE
    return len(_done_by(manual, verb, True)) > share * len(_done_by(manual, verb, False))


def _may_dangle(tokens: Tokens, doing: int, manual: ManualView) -> bool:
    """ "When cleaning the filter, the pump must be off" instructs a reader, unless the manual shows otherwise."""
    main, verb = tokens[doing].modifiee, lemma_of(tokens[doing])
    is_required = any(tokens[i].lower in ("must", "should") for i in children(tokens, main, "aux"))
    is_state = bool(children(tokens, main, "cop", "aux:pass")) and bool(children(tokens, doing, "obj"))
    return is_required and is_state and len(_done_by(manual, verb, True)) >= len(_done_by(manual, verb, False))


def _opens_clause(tokens: Tokens, index: int) -> bool:
    verb = tokens[index]
    if verb.tag != "VBG" or verb.relation != "advcl" or tokens[index - 1].lower not in _OPENERS:
        return False
    is_action = verb.lemma not in ("be", "have") and children(tokens, index, "obj", "obl", "xcomp")
    return bool(is_action) and verb.text.islower() and not verb.is_name and not is_joined(tokens, index)


def _openings(parse: Parse, manual: ManualView) -> Iterator[Cue]:
    tokens = parse.tokens
    for index in range(1, len(tokens)):
        if not _opens_clause(tokens, index) or not is_statement(tokens, main := tokens[index].modifiee):
            continue
        subject = subject_of(tokens, main)
        if subject is None or subject < index or _is_person(tokens[subject]):
            continue
        others = coordinated(tokens, index, subject)
        is_needed = others is not None and _dangles(tokens, index, subject, manual)
        if others is not None and (is_needed or _may_dangle(tokens, index, manual)):
            verbs = [index, *others]
            edits = tuple(Edit(tokens[i].span, "you " * (i == index) + tokens[i].lemma) for i in verbs)
            wording = f"{tokens[index - 1].lower} you {tokens[index].lemma}"
            doing, other = phrase(tokens, index), phrase(tokens, subject)
            reading = (
                f"{doing} {'is' if is_needed else 'may be'} what the reader does, but the subject after it is {other}."
            )
            rewrite = with_cue(wording, edits, index, 1, index, main)
            yield Cue(index - 1, index, index, reading, wording, rewrite, is_needed)


def _allowings(parse: Parse, _: ManualView) -> Iterator[Cue]:
    tokens = parse.tokens
    for index, token in enumerate(tokens[:-2]):
        to = tokens[index + 1]
        if token.lemma not in _ALLOWING or to.text != "to" or to.relation != "mark" or token.is_name:
            continue
        is_active = token.tag in ("VBZ", "VBP", "VBG") or (token.tag == "VB" and not is_command(tokens, index))
        if is_active and tokens[to.modifiee].tag == "VB" and not children(tokens, index, "obj"):
            wording = f"{token.lower} you to"
            reading = f"{quoted(f'{token.text} to')} does not say who can {tokens[to.modifiee].text}."
            rewrite = with_cue(wording, insert(tokens, index + 1, "you"), index + 1, 1, to.modifiee, index)
            yield Cue(index, index + 1, to.modifiee, reading, wording, rewrite)


def _after_opener(tokens: Tokens, you: int) -> Places | None:
    return (you - 1, you) if you and tokens[you - 1].lower in _OPENERS else None


def _with_object(tokens: Tokens, verb: int) -> Places | None:
    objects = children(tokens, verb, "obj", "iobj")
    return (verb, objects[0]) if objects and children(tokens, verb, "xcomp") else None


OPENING_SUBJECT = CueKind(_openings, ("you",), _after_opener)
ALLOWS_YOU = CueKind(_allowings, (*_ALLOWING, *(f"{verb}s" for verb in _ALLOWING)), _with_object)
