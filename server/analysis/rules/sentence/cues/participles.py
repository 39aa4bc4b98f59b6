"""Phrases that start with an -ing or -ed word, and do not show what they modify."""

from collections.abc import Iterator

from ....english.inflection import inflect
from ....english.messages import quoted
from ....english.words import word_set
from ....parser.parse import ROOT, Parse
from ....store.evidence import ManualView
from ....store.facts import Places
from ....syntax.collocations import CLAUSE, SUBJECT, Collocation, lemma_of
from ....syntax.rewrite import insert
from ....syntax.statements import LIKELY, SURE, certainty, excerpt, is_statement
from ....syntax.trees import NOUNS, Tokens, children, extent, is_joined, is_label, is_plural
from ....text import Edit
from ..attachment.attachments import HABIT, ING, Question, support
from .cue import Cue, CueKind, coordinated, with_cue

SURE_OF_TWO = 0.85  # In "a picture of a table showing", the parser leans to the nearer noun whatever is meant.
_COMPLEMENTS = ("obj", "obl", "obl:agent", "advmod", "xcomp", "ccomp")
# Straight after these, "using" is no means: "stop using", "consider using".
_TAKES_ING = word_set(
    "start begin stop continue keep finish quit consider try avoid recommend suggest prefer like mean involve require "
    "allow support enable include prevent end spend see find imagine risk advise encourage discourage describe discuss "
    "disable forbid permit"
)
_NO_ACTION = word_set(
    "be have use appear seem look exist contain include show see want need result prevent"
)  # Done by no means.
# These say what a thing is like, so the simple present says the same as the -ing form.
_STATES = word_set(
    "contain consist hold have match represent describe explain show list indicate specify define belong correspond "
    "point refer reference require provide involve relate state identify target affect support exceed end begin "
    "implement display cover control connect reside lack"
)
_UNDER_WAY = word_set("run wait listen execute")  # "a job that is running" is not "a job that runs".
_AS_PREPOSITION = word_set("include be follow depend accord regard concern start precede")
# After these, the noun and its -ing word are one event: "prevent the job running", "with the label facing up".
_TAKES_EVENT = word_set("see hear watch notice find have get keep leave prevent avoid stop imagine mean involve risk")
_BEFORE_EVENT = word_set("with without to about despite by upon after before")
# The reader does what follows these: "your first time connecting", "trouble matching the names".
_NO_DOER = word_set("time day hour minute while trouble difficulty problem issue luck success experience fun effort")
_NAMING = word_set("call name label title entitle base suppose")  # Nobody takes "a file named x" for a statement.
_PAST = word_set("earlier previously before ago already just recently originally last previous prior since far")


def _opens_phrase(tokens: Tokens, index: int) -> bool:
    token = tokens[index]
    if token.modifiee == ROOT or token.modifiee > index or not token.text.islower() or token.is_name:
        return False
    words = extent(tokens, index)
    return words.start == index and len(words) > 1 and not is_joined(tokens, index)


def _follows_its_noun(tokens: Tokens, index: int) -> bool:
    token = tokens[index]
    if token.relation != "acl" or token.modifiee != index - 1 or tokens[index - 1].pos not in NOUNS:
        return False
    least = SURE_OF_TWO if tokens[index - 1].relation == "nmod" else SURE
    is_phrase = _opens_phrase(tokens, index) and children(tokens, index, *_COMPLEMENTS)
    return bool(is_phrase) and certainty(tokens, index) >= least


def _words(tokens: Tokens, head: int) -> str:
    return excerpt(tokens, head, extent(tokens, head)[-1])


def _is_many(tokens: Tokens, noun: int) -> bool | None:
    """None if the noun does not show its number, or may share the phrase with other nouns."""
    token = tokens[noun]
    if token.relation == "conj" or token.lower in ("data", "metadata", "media") or is_joined(tokens, noun):
        return None
    if token.is_name or token.pos == "PROPN":
        return False if any(tokens[i].lemma in ("a", "each") for i in children(tokens, noun, "det")) else None
    return is_plural(token)


def _as_clause(tokens: Tokens, index: int, doubt: str, is_needed: bool) -> Iterator[Cue]:
    """The phrase as a relative clause on the noun before it."""
    word, many = tokens[index], _is_many(tokens, index - 1)
    others = coordinated(tokens, index)
    if many is None or others is None or tokens[index - 1].lemma in _NO_DOER:
        return
    if word.tag == "VBN" or word.lemma in _UNDER_WAY:
        wording, others = f"that {'are' if many else 'is'} {word.text}", []
    else:
        wording = f"that {inflect(word.lemma, 'VBP' if many else 'VBZ')}"
    edits = [Edit(tokens[other].span, inflect(tokens[other].lemma, "VBP" if many else "VBZ")) for other in others]
    rewrite = with_cue(wording, (Edit(word.span, wording), *edits), index, wording.count(" "), index, index - 1)
    reading = f"{_words(tokens, index)} describes {quoted(tokens[index - 1].text)}, but {doubt}."
    yield Cue(index, index, index, reading, wording, rewrite, is_needed)


def _is_doer(tokens: Tokens, index: int, manual: ManualView) -> bool:
    """Whether the manual has the noun before the -ing word do this."""
    noun, verb = lemma_of(tokens[index - 1]), lemma_of(tokens[index])
    in_clause = manual.identical(Collocation(verb, CLAUSE, noun))
    return bool(manual.identical(Collocation(noun, SUBJECT, verb))) or any(
        record.parse.tokens[places[0]].tag in ("VBZ", "VBP") for record, places in in_clause
    )


def _is_means(tokens: Tokens, index: int) -> bool:
    """Whether the parser has "using" say how a verb is done."""
    token = tokens[index]
    if token.text != "using" or token.relation not in ("advcl", "xcomp") or not _opens_phrase(tokens, index):
        return False
    verb = tokens[token.modifiee]
    is_complement = verb.lemma in _TAKES_ING and verb.tag != "VBN" and not children(tokens, token.modifiee, "obj")
    may_be_object = token.modifiee == index - 1 and verb.tag in ("VBZ", "VBD", "VBG")  # "This introduces using tabs."
    if verb.pos != "VERB" or verb.lemma in _NO_ACTION or is_complement or may_be_object:
        return False
    is_aside = tokens[index - 1].text in (",", "(", ":", "-", "–", "—")
    return not is_aside and not children(tokens, token.modifiee, "cop") and bool(children(tokens, index, "obj"))


def _habits(parse: Parse, index: int, manual: ManualView) -> tuple[int, int]:
    """How many sentences, beyond doubt, have the noun before "using" use this very thing, and have it as a means."""
    question = Question(ING, index, index, index - 1, parse.tokens[index].modifiee, "use")
    _, by_noun = support(parse, question, question.near, manual)
    _, as_means = support(parse, question, question.far, manual)
    return len(by_noun), len(as_means)


def _may_sort_things(tokens: Tokens, using: int) -> bool:
    """In "move to drivers using old interfaces", one bare plural may well pick out some of another."""
    nouns = using - 1, children(tokens, using, "obj")[0]
    return all(tokens[noun].tag == "NNS" and not children(tokens, noun, "det", "nmod:poss") for noun in nouns)


def _is_surely_means(parse: Parse, using: int, manual: ManualView) -> bool:
    """For "using" after a noun. The parser need only lean that way if the manual often has this thing as a means."""
    tokens, (by_noun, as_means) = parse.tokens, _habits(parse, using, manual)
    if by_noun or certainty(tokens, using) < LIKELY:
        return False
    may_be_user = _is_doer(tokens, using, manual) or _may_sort_things(tokens, using)
    is_sure = certainty(tokens, using, using - 1) <= 1 - SURE
    return as_means >= HABIT or (is_sure and (as_means > 0 or not may_be_user))


def _action(tokens: Tokens, verb: int) -> str:
    """The verb with what it is done to: "back up the disk"."""
    words = [tokens[verb].lemma, *(tokens[i].lower for i in children(tokens, verb, "compound:prt"))]
    for thing in children(tokens, verb, "obj", "nsubj:pass")[:1]:
        noun = tokens[thing]
        before = tokens[extent(tokens, thing).start : thing]
        if noun.pos == "NOUN" and not is_joined(tokens, thing) and all(token.text.isalpha() for token in before):
            first, *rest = (token.text for token in (*before, noun))
            words += [first if is_label(tokens, thing - len(before)) else first.lower(), *rest]
        else:
            words.insert(1, "them" if is_plural(noun) or noun.lower in ("they", "them", "these") else "it")
    return " ".join(words)


def _means(parse: Parse, manual: ManualView) -> Iterator[Cue]:
    tokens = parse.tokens
    for index, token in enumerate(tokens):
        if not _is_means(tokens, index):
            continue
        has_by = any(tokens[i].lower == "by" for i in children(tokens, token.modifiee, "mark"))  # A second is clumsy.
        doubt, is_needed = 'no "by" shows it', not has_by
        if tokens[index - 1].pos in NOUNS:
            doubt = f'without "by" it could describe {quoted(tokens[index - 1].text)}'
            is_needed &= _is_surely_means(parse, index, manual)
        reading = f"{_words(tokens, index)} says how to {_action(tokens, token.modifiee)}, but {doubt}."
        rewrite = with_cue("by using", insert(tokens, index, "by"), index, 1, index, token.modifiee)
        yield Cue(index, index, index, reading, "by using", rewrite, is_needed)


def _is_event(tokens: Tokens, noun: int) -> bool:
    token = tokens[noun]
    if token.relation == "obj":
        return tokens[token.modifiee].lemma in _TAKES_EVENT
    return token.modifiee == ROOT or any(tokens[i].lower in _BEFORE_EVENT for i in children(tokens, noun, "case"))


def _ing_phrases(parse: Parse, manual: ManualView) -> Iterator[Cue]:
    tokens, doubt = parse.tokens, "an -ing word does not show that"
    for index, token in enumerate(tokens):
        if token.tag != "VBG" or token.lemma in _AS_PREPOSITION:
            continue
        if _is_means(tokens, index) and tokens[index - 1].pos in NOUNS:
            by_noun, as_means = _habits(parse, index, manual)
            if by_noun or certainty(tokens, index, index - 1) > 1 - SURE:
                yield from _as_clause(tokens, index, doubt, by_noun >= HABIT and not as_means)
        elif _follows_its_noun(tokens, index) and (token.lemma in _STATES or not _is_event(tokens, index - 1)):
            yield from _as_clause(tokens, index, doubt, token.lemma in _STATES or _is_doer(tokens, index, manual))


def _ed_phrases(parse: Parse, _: ManualView) -> Iterator[Cue]:
    tokens = parse.tokens
    for index, token in enumerate(tokens):
        if token.tag != "VBN" or token.lemma in _NAMING or not _follows_its_noun(tokens, index):
            continue
        if any(tokens[i].lower in _PAST for i in extent(tokens, index)):  # It would take "was", or "has been".
            continue
        noun = tokens[index - 1]
        is_subject = noun.relation in ("nsubj", "nsubj:pass") and noun.modifiee > index
        looks_past = inflect(token.lemma, "VBD") == token.text and children(tokens, index, "obl", "obl:agent", "xcomp")
        if is_subject and is_statement(tokens, noun.modifiee) and looks_past:
            yield from _as_clause(tokens, index, f"{quoted(token.text)} could be read as the main verb", True)
        elif not _is_event(tokens, index - 1):
            yield from _as_clause(tokens, index, 'no "that" shows it', False)


def _after_by(tokens: Tokens, using: int) -> Places | None:
    return (using - 1, using) if using and tokens[using - 1].lower == "by" else None


def _before_verb(tokens: Tokens, that: int) -> Places | None:
    is_subject = tokens[that].tag == "WDT" and tokens[that].relation == "nsubj" and tokens[that].modifiee == that + 1
    return (that, that + 1) if is_subject else None


def _before_passive(tokens: Tokens, that: int) -> Places | None:
    is_subject = tokens[that].tag == "WDT" and tokens[that].relation == "nsubj:pass"
    return (that, that + 1, that + 2) if is_subject and tokens[that].modifiee == that + 2 else None


BY_USING = CueKind(_means, ("using",), _after_by)
THAT_VERB = CueKind(_ing_phrases, ("that", "which"), _before_verb)
THAT_IS = CueKind(_ed_phrases, ("that", "which"), _before_passive)
