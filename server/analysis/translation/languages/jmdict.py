"""English for a Japanese word: its glosses in JMdict, and its readings there and in JMnedict, in Latin letters."""

import re
import sqlite3
import unicodedata
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from .language import bare_gloss

SENSES = 2  # Of an entry. The later ones are rare, and match by chance.
MIN_READING = 4  # Letters. Shorter readings spell English words by chance.

_HIRAGANA = re.compile("[ぁ-ゖ]+")
_FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}  # As JMdict writes digits and Latin letters.
_GLOSSES = """
    SELECT Sense.idseq, Sense.ID, SenseGloss.text FROM Sense CROSS JOIN SenseGloss ON SenseGloss.sid = Sense.ID
    WHERE Sense.idseq IN (SELECT idseq FROM Kanji WHERE text = :word UNION SELECT idseq FROM Kana WHERE text = :word)
"""
_READINGS = """
    SELECT Kana.text FROM Kanji CROSS JOIN Kana USING (idseq) WHERE Kanji.text = :word
    UNION SELECT NEKana.text FROM NEKanji CROSS JOIN NEKana USING (idseq) WHERE NEKanji.text = :word
"""
_HEPBURN = {"si": "shi", "ti": "chi", "tu": "tsu", "hu": "fu", "zi": "ji", "di": "ji", "du": "zu"}
# "~" stands before a small kana. English text leaves long vowels unmarked.
_CONTRACTIONS = ((r"(sh|ch|j)i~y", r"\1"), ("i~y", "y"), ("~tsu(.)", r"\1\1"), ("o[ou]", "o"), ("uu", "u"))


@cache
def _database() -> sqlite3.Connection | None:
    spec = find_spec("jamdict_data")
    if spec is None or spec.origin is None:
        return None
    address = Path(spec.origin).with_name("jamdict.db").as_uri()
    return sqlite3.connect(f"{address}?immutable=1", uri=True, check_same_thread=False)


def glosses(word: str) -> list[str]:
    database = _database()
    if database is None or word.isascii() or _HIRAGANA.fullmatch(word):  # Many words share a reading.
        return []
    wanted = {"word": word.replace(" ", "").translate(_FULL_WIDTH)}
    first: dict[int, int] = {}
    found = [
        bare_gloss(gloss)
        for entry, sense, gloss in sorted(database.execute(_GLOSSES, wanted))
        if sense - first.setdefault(entry, sense) < SENSES
    ]
    # Names, and words such as "kanban", are spelled out rather than translated.
    readings = (_romanised(kana) for (kana,) in database.execute(_READINGS, wanted) if _HIRAGANA.fullmatch(kana))
    return found + [reading for reading in readings if len(reading) >= MIN_READING]


def _romanised(hiragana: str) -> str:
    text = ""
    for name in map(unicodedata.name, hiragana):
        sound = name.split()[-1].lower()
        text += "~" * ("SMALL" in name) + _HEPBURN.get(sound, sound)
    for pattern, replacement in _CONTRACTIONS:
        text = re.sub(pattern, replacement, text)
    return text
