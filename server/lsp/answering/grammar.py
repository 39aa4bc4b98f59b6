"""Grammar in a writer's words."""

from ...analysis.english.inflection import base_form
from ...analysis.english.messages import pos_name, quoted, relation_name
from ...analysis.parser.parse import CONTENT_POS, Parse
from ...analysis.store.usage import relation_of
from ...analysis.syntax.collocations import CLAUSE, DIRECT, OBJECT, PARALLEL, PASSIVE, RECIPIENT, STATE, SUBJECT
from ...analysis.syntax.statements import is_statement

RIVAL_POS = 0.25  # A part of speech that the parser finds this likely is named too.
_PARTICLES = ("on", "off", "up", "down", "in", "out", "back", "over")
_SMALL_WORDS = {
    "aux": "helps",
    "cop": "helps",
    "case": "introduces",
    "mark": "introduces",
    "det": "introduces",
    "cc": "links",
    "compound:prt": "part of",
    "fixed": "part of",
}
_SIDES = {
    SUBJECT: ("subject of", "has the subject"),
    PASSIVE: ("passive subject of", "has the passive subject"),
    STATE: ("said to be", "said of"),
    OBJECT: ("object of", "has the object"),
    RECIPIENT: ("recipient of", "has the recipient"),
    DIRECT: ("describes", "described by"),
    CLAUSE: ("in a clause of", "has a clause with"),
    PARALLEL: ("listed after", "listed before"),
}


def role(parse: Parse, index: int) -> str:
    """How a word is tied to its modifiee: "object", "with"."""
    relation = parse.tokens[index].relation
    small = _SMALL_WORDS.get(relation) or _SMALL_WORDS.get(relation.partition(":")[0])
    return small or relation_name(relation_of(parse, index))


def role_towards(parse: Parse, index: int) -> str:
    """The role with its modifiee, to be read after the word or its phrase: 'object of "hide"'."""
    token, relation = parse.tokens[index], relation_of(parse, index)
    other = quoted(parse.tokens[token.modifiee].text)
    if (label := role(parse, index)) in _SMALL_WORDS.values():
        return f"{label} {other}"
    if relation in (SUBJECT, PASSIVE, STATE):
        return f"subject of {other}"
    if relation in (OBJECT, RECIPIENT, DIRECT, PARALLEL):
        return f"{_SIDES[relation][0]} {other}"
    return f"goes with {other}"


def parts_of_speech(parse: Parse, index: int) -> list[str]:
    """Two where the sentence does not settle it, the likelier first."""
    token = parse.tokens[index]
    if token.pos == "NOUN" and _may_be_command(parse, index):
        return ["VERB", "NOUN"]
    rivals = (pos for pos, likelihood in token.pos_candidates if likelihood >= RIVAL_POS and pos in CONTENT_POS)
    return [token.pos, *(pos for pos in rivals if {pos, token.pos} != {"NOUN", "PROPN"} and pos != token.pos)][:2]


def named(parts: list[str], *, article: bool = False) -> str:
    return " or ".join(pos_name(pos, article=article) for pos in parts)


def _may_be_command(parse: Parse, index: int) -> bool:
    """The parser takes "Power on the robot" for a label, as it does "Dust on the lens"."""
    tokens = parse.tokens
    if index or len(tokens) < 2 or any(is_statement(tokens, each) for each in range(len(tokens))):
        return False
    is_verb = base_form(tokens[0].lower, "VERB") == tokens[0].lower
    return is_verb and (tokens[1].lower in _PARTICLES or tokens[1].pos == "DET")


def as_modifier(modifier: str, relation: str, modifiee: str) -> str:
    """A link as its modifier sees it: 'object of "hide"'."""
    return _phrase(modifier, relation, modifiee, modifiee, 0)


def as_modifiee(modifier: str, relation: str, modifiee: str) -> str:
    """A link as its modifiee sees it: 'has the object "toolbar"'."""
    return _phrase(modifier, relation, modifiee, modifier, 1)


def _phrase(modifier: str, relation: str, modifiee: str, other: str, side: int) -> str:
    if relation in _SIDES:
        return f"{_SIDES[relation][side]} {quoted(other)}"
    return quoted(f"{modifiee} {relation_name(relation)} {modifier}")
