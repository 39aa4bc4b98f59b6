"""Good English that looks like a fault. Each is so rare in manuals that the parser takes it for damage."""

from collections.abc import Callable

from ...english.inflection import inflect
from ...english.words import BE, word_set
from ...sentence import ParsedSentence
from ...store.evidence import ManualView, Uses, shared
from ...syntax.collocations import Collocation, lemma_of
from ...syntax.trees import NOUNS, Tokens, children, is_label
from .clauses import lacks_verb
from .suspects import Option

DESCRIPTIONS = 3  # With the same participle, before a sentence with no verb is the manual's own way to describe.

_EITHER_NUMBER = word_set("data metadata media none any either neither staff series means")
_DEMANDS = word_set(
    "require requirement recommend recommendation request suggest demand insist ask propose mandate prefer advise"
    " essential important necessary vital critical crucial imperative"
)
_TAKE_TO_AND_GERUND = word_set(
    "new similar prior due close equivalent essential analogous subject contribute commit apply lead limit relate refer"
    " dedicate devote restrict object resort amount switch return revert oppose suit come compare"
)
_TAKE_TWO_OBJECTS = word_set(
    "pass send give assign grant show offer deny hand feed lend allocate issue provide allow delegate pay"
)
_STATES = word_set("be have contain exist")
_PAST = word_set("was were had did could previous previously prior formerly originally historically")
_NEGATIVE = word_set("no not only never nothing none nor")
_DIMENSIONS = word_set("wide long deep high tall thick")


def _subjects(tokens: Tokens, verb: int) -> list[int]:
    head = tokens[verb].modifiee if tokens[verb].relation in ("aux", "aux:pass", "cop") else verb
    if own := children(tokens, head, "nsubj", "nsubj:pass"):
        is_relative = tokens[head].relation == "acl:relcl" and tokens[own[0]].tag == "WDT"
        return [tokens[head].modifiee] if is_relative else own
    return _subjects(tokens, tokens[head].modifiee) if tokens[head].relation == "conj" else []


def _takes_either_number(sentence: ParsedSentence, option: Option) -> bool:
    """ "the data are", "none is". Nor can the parser tell whether "VMs" or a name is plural."""
    tokens, index = sentence.tokens, option.repair.index
    if option.repair.group != "number":
        return False
    subjects = _subjects(tokens, index)
    if len(option.parse.tokens) == len(tokens):
        subjects += _subjects(option.parse.tokens, index)
    before = next((word for word in range(index - 1, 0, -1) if tokens[word].pos != "ADV"), 0)
    if tokens[index].tag != "NNS":  # The break often costs the verb its subject.
        subjects.append(before)
    is_two = option.repair.word.endswith("s") and sentence.words[max(0, before - 1)] == "and"  # "2.0 and later save"
    if is_two or tokens[before].text in ('"', "”"):
        return True
    return is_label(tokens, before) or any(
        tokens[word].lower in _EITHER_NUMBER or tokens[word].lower.endswith("ae") for word in subjects
    )


def _is_subjunctive(sentence: ParsedSentence, option: Option) -> bool:
    """ "if the file were saved", "requires that each value have", "requires the module be loaded"."""
    repair, words = option.repair, sentence.words
    before = words[: repair.index]
    if repair.kind == "form" and words[repair.index] == "were":
        return not {"if", "though", "unless", "suppose"}.isdisjoint(before)
    demand = next((index for index in range(repair.index) if sentence.tokens[index].lemma in _DEMANDS), None)
    if demand is None:
        return False
    if words[repair.index] == "be":
        return demand < repair.index - 1 and sentence.tokens[repair.index - 1].pos in (*NOUNS, "PRON")
    return repair.group == "number" and repair.word.endswith("s") and "that" in before[demand + 1 : demand + 2]


def _is_modal_need(sentence: ParsedSentence, option: Option) -> bool:
    """ "no further action need be taken"."""
    *before, last = ("", *sentence.words[: option.repair.index])
    return option.repair.group == "to" and last == "need" and (not _NEGATIVE.isdisjoint(before) or before[-1] == "if")


def _is_gerund_after_preposition(sentence: ParsedSentence, option: Option) -> bool:
    """ "the key to making", "boils down to choosing"."""
    words, index = sentence.words, option.repair.index
    if option.repair.kind != "form" or index < 2 or words[index - 1] != "to" or not words[index].endswith("ing"):
        return False
    head = sentence.tokens[index - 2]
    return head.lemma in _TAKE_TO_AND_GERUND or (
        head.pos in ("NOUN", "ADV", "ADP", "CCONJ") and head.lower not in ("how", "order")
    )


def _shares_its_verb(sentence: ParsedSentence, option: Option) -> bool:
    """ "The job is stopped and an error returned", "One column holds the names and the next column the ages"."""
    tokens, repair = sentence.tokens, option.repair
    if repair.kind != "missing":
        return False
    start = repair.index
    while start > 0 and tokens[start - 1].pos in (*NOUNS, "DET", "ADJ", "NUM", "SYM", "X"):
        start -= 1
    if start in (0, repair.index) or tokens[start - 1].pos != "CCONJ":
        return False
    if repair.word in BE:
        is_complement = tokens[repair.index].pos in ("DET", "ADJ") or tokens[repair.index].tag in ("VBN", "VBD")
        return is_complement and any(token.lemma == "be" for token in tokens[:start])
    subjects = {token.lemma for token in tokens[:start] if token.relation == "nsubj"}
    return tokens[repair.index].pos == "DET" and tokens[repair.index - 1].lemma in subjects


def _is_second_object(sentence: ParsedSentence, option: Option) -> bool:
    """ "pass it the name", and "is passed the request" unless the manual passes things to requests."""
    tokens, index = sentence.tokens, option.repair.index
    if option.repair.group not in ("to", "preposition"):
        return False
    verb = tokens[index - 1]
    if verb.lower in ("it", "them") and tokens[max(0, index - 2)].lemma in _TAKE_TWO_OBJECTS:
        return tokens[index].pos == "DET" or tokens[index].tag == "PRP$"
    if verb.tag != "VBN" or verb.lemma not in _TAKE_TWO_OBJECTS:
        return False
    noun = index if tokens[index].relation not in ("det", "amod", "compound") else tokens[index].modifiee
    joined = Collocation(lemma_of(tokens[noun]), option.repair.word, lemma_of(verb))
    return tokens[noun].pos in NOUNS and noun != index and not sentence.manual.score(joined)


def _is_past_tense(sentence: ParsedSentence, option: Option) -> bool:
    """ "The draft expired and was dropped", "This page used to contain", "The client used the protocol"."""
    tokens, words, repair = sentence.tokens, sentence.words, option.repair
    if repair.kind != "missing":
        is_also_past = repair.group == "number" and inflect(words[repair.index], "VBD") == words[repair.index]
        return is_also_past and not _PAST.isdisjoint(words)
    if repair.word not in ("is", "are"):
        verb = repair.index - 1
        is_active = tokens[verb].tag == "VBD" and bool(children(tokens, verb, "nsubj", "csubj"))
        return repair.group == "preposition" and is_active
    verb = next((index for index in range(repair.index, len(tokens)) if tokens[index].pos != "ADV"), repair.index)
    if tokens[verb].tag not in ("VBD", "VBN"):
        return False
    after = (*words[verb + 1 : verb + 3], "", "")
    if words[verb] == "used" and after[0] == "to" and after[1] in _STATES:
        return True
    others = (index for index, token in enumerate(tokens) if token.tag == "VBD" and index != verb)
    tells_past = not _PAST.isdisjoint(words) or any(children(tokens, other, "obj") for other in others)
    return tells_past or after[0].endswith(("self", "selves"))


def _is_measure(sentence: ParsedSentence, option: Option) -> bool:
    """ "a range three columns wide", "a region the same size"."""
    index = option.repair.index
    after = (*sentence.words[index : index + 3], "", "")
    if option.repair.group not in ("of", "to", "preposition"):
        return False
    is_counted = sentence.tokens[index].pos == "NUM" and after[2] in _DIMENSIONS
    return is_counted or (after[:2] == ("the", "same") and after[2] in ("size", "way", "length", "width", "height"))


def _describes(tokens: Tokens) -> bool:
    return tokens[0].pos == "DET" and tokens[-1].text == "." and lacks_verb(tokens)


@shared
def _descriptions(manual: ManualView, participle: str) -> Uses:
    return manual.form(participle).where(lambda record, _: _describes(record.parse.tokens))


def _is_description(sentence: ParsedSentence, option: Option) -> bool:
    """ "The token used by the client.", in a manual that describes its settings so."""
    index = option.repair.index
    if option.repair.word not in ("is", "are") or sentence.tokens[index].tag not in ("VBN", "VBD"):
        return False
    if option.repair.kind != "missing" or not _describes(sentence.tokens):
        return False
    return len(_descriptions(sentence.manual, sentence.words[index])) >= DESCRIPTIONS


_CONSTRUCTIONS: tuple[Callable[[ParsedSentence, Option], bool], ...] = (
    _takes_either_number,
    _is_subjunctive,
    _is_modal_need,
    _is_gerund_after_preposition,
    _shares_its_verb,
    _is_second_object,
    _is_past_tense,
    _is_measure,
    _is_description,
)


def is_good_english(sentence: ParsedSentence, option: Option) -> bool:
    """Whether the words that the option would repair are right as they stand."""
    return any(construction(sentence, option) for construction in _CONSTRUCTIONS)
