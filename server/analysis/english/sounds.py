"""Whether a word, an abbreviation or a piece of code takes "a" or "an", where there is only one way to say it."""

import re

from .inflection import indefinite_article
from .wordlist import in_dictionary, listed

_FIRST_PIECE = re.compile(r"\d[\d,]*|[A-Z]{2,}(?=s\b)|[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
_EIGHT = re.compile(r"8.*|1[18](?:,?\d{3})*")
_HUNDREDS = re.compile(r"0.*|1[18]\d\d?|1\d\d|1,?000")  # "an eleven hundred", "a(n) oh-six"
_EITHER = re.compile(r"histor|herb|homage|hotel|habitual|hypothe|heur|ubuntu|eu$|one\B")
_EITHER_WHOLE = re.compile(r"sql|scsi|([a-z])\1\1")  # "SQLite", and "AAAA" for "quad A".
_STARTS_A_WORD = re.compile(r"[fhlmnrs][aeiouy]|f[lr][aeiouy]|s(?:[chklmnptw]|[cpt]r|[cp]h|pl|qu)[aeiouy]")


def article_for(text: str) -> str | None:
    """None if speakers differ, as on "SQL", "LUN" and "$HOME"."""
    match = _FIRST_PIECE.match(text)
    if not match or _EITHER.match(piece := match[0].lower()) or _EITHER_WHOLE.match(text.lower()):
        return None
    if piece[0].isdigit():
        return None if _HUNDREDS.fullmatch(piece) else "an" if _EIGHT.fullmatch(piece) else "a"
    in_capitals = match[0].isupper()
    if (in_dictionary(piece) or piece.startswith("euro")) and len(piece) > (3 if in_capitals else 2):
        return indefinite_article(piece)
    if piece[0] not in "fhlmnrsux":  # The letter's name and its sound agree.
        return None if piece.startswith(("eu", "ew")) and not in_capitals else "an" if piece[0] in "aeio" else "a"
    if piece[0] == "u":
        if len(piece) > 4:
            return indefinite_article(piece) if piece.startswith(("un", "up", "user")) and listed(piece) else None
        return "a" if in_capitals and not in_dictionary(piece) else None
    if _STARTS_A_WORD.match(piece):
        return "a" if len(piece) > 4 and not in_capitals and not piece.startswith(("hou", "hon")) else None
    # Small letters may be short for a word that is read in full: "a str", "a msg".
    return "an" if in_capitals and len(piece) <= 5 and piece not in ("mb", "ms", "msg", "src") else None
