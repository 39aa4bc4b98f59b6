"""What a fix needs, beside its rule's word, to be applied unseen. `manual/locating.py` adds what the source needs."""

from ..english.dialects import other_dialect
from ..english.spelling import PARTICLES, splits, squashed
from ..english.wordlist import commonness, in_dictionary, listed
from ..english.words import NOUN_OPENERS
from ..sentence import ParsedSentence
from ..store.keywords import is_keyword, may_be_keyword
from ..syntax.rewrite import Rewrite
from ..syntax.trees import NOUNS, Tokens, is_label
from ..text import Edit


def _keeps_inflection(old: str, new: str) -> bool:
    """Only spaces, hyphens, capitals or the dialect change, or "a" and "an" change places."""
    old, new = squashed(old), squashed(new)
    return old == new or {old, new} == {"a", "an"} or new in (other_dialect(old) or ())


def _is_vouched_for(sentence: ParsedSentence, new: str) -> bool:
    """By the glossary or by general English. The manual's majority is not enough."""
    words = new.lower()
    if any(entry.preferred and words.startswith(entry.preferred.lower()) for entry in sentence.glossary):
        return True
    if " " in words:  # With a capital it may be a name: "Redhat" is not "Red hat".
        return commonness(words) > 0 and (new == words or words.split()[-1] in PARTICLES)
    if in_dictionary(words) and new[1:] == words[1:]:
        return True
    # Lists differ on "Unix" and "UNIX", so only a name with small letters in it is vouched for.
    return new not in (words, new.upper()) and (name := listed(words)) is not None and name.spelled == new


def _suits_its_place(tokens: Tokens, first: int, last: int, new: str) -> bool:
    """Where the spelling depends on the word's role, the words around it must show that role without the parser."""
    before = tokens[first - 1] if first else None
    after = tokens[last + 1] if last + 1 < len(tokens) else None
    if " " in new:
        if new.split()[-1] in PARTICLES:
            return True
        return after is None or after.pos not in (*NOUNS, "ADJ")  # "the right hand side" would want a hyphen.
    if any(back in PARTICLES for _, back in splits(squashed(new))):  # "backup" is right only as a noun.
        return (
            before is not None and before.tag != "TO" and (before.lower in NOUN_OPENERS or before.pos in ("ADJ", "ADP"))
        )
    return True


def _is_safe(sentence: ParsedSentence, edit: Edit) -> bool:
    tokens, old = sentence.tokens, sentence.prose.at(edit.span).strip()
    touched = [index for index, token in enumerate(tokens) if token.span.overlaps(edit.span)]
    if " " in old:  # Italics mark a single word as a keyword, and a phrase as a term.
        if any(is_keyword(sentence.manual, tokens[index].text) for index in touched):
            return False
    elif any(may_be_keyword(sentence.manual, tokens, index) for index in touched):
        return False
    if old.lower() != edit.text.lower() and any(is_label(tokens, index) for index in touched):
        return False
    if touched and any(token.text in "'‘" and token.end == tokens[touched[0]].start for token in tokens):
        return False  # A word that is mentioned: "steps called 'testmodules'".
    if not edit.text:  # Only a second copy may go.
        if touched[0] > 1 and old.lower() in NOUN_OPENERS and tokens[touched[0] - 2].pos in NOUNS:
            return False  # In "remove the option the the list", the first stands for another word.
        return len(touched) == 1 and sentence.words[touched[0] - 1 : touched[0]] == (old.lower(),)
    is_sound = _keeps_inflection(old, edit.text) and _is_vouched_for(sentence, edit.text)
    return is_sound and _suits_its_place(tokens, touched[0], touched[-1], edit.text.lower())


def is_safe(sentence: ParsedSentence, rewrite: Rewrite) -> bool:
    return rewrite.safe and all(_is_safe(sentence, edit) for edit in rewrite.edits)
