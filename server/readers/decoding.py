"""Bytes to text, however the file was saved, and edited text back to bytes the same way."""

import codecs
import re
from dataclasses import dataclass

from .limits import ReadError, max_bytes, too_large

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # Before UTF-16, whose mark starts the same.
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DECLARED = re.compile(rb"""<(?:\?xml[^>]{0,200}?encoding|meta[^>]{0,200}?charset)\s*=\s*["']?([\w.:-]{1,40})""", re.I)
_DECLARING_FORMATS = (None, "html", "xml", "dita", "docbook", "writerside", "confluence")
# PDF, PostScript, ZIP (as .docx and .odt), old Office, gzip, JPEG and GIF. These need have no zero byte near the start.
_BINARY = re.compile(rb"\s*%PDF-\d|%!PS-|PK\x03\x04|\xd0\xcf\x11\xe0|\x1f\x8b\x08|\xff\xd8\xff|GIF8[79]a")
_HEAD_BYTES = 4096
_SAMPLE_BYTES = 100_000
_MIN_HIGH_BYTES = 8  # With fewer, statistics are chance.
_WESTERN = ("cp1252", "mac-roman", "cp850")
_OTHERS = ("cp932", "euc_jp", "gb18030", "big5", "cp949", "cp1251", "koi8_r", "cp1250", "cp1253", "cp1255", "cp1256")
# A short file, such as a glossary, is too little for statistics, but these spell their own syllables.
_KANA = re.compile("[ぁ-んァ-ヶー]{2}")
_SCRIPTS = {"cp932": _KANA, "euc_jp": _KANA}
_UNLIKELY = re.compile("[\ue000-\uf8ff]|[a-z][Ĳĳ\u2460-\u27ff]")  # Private use, or a sign inside a word.
_CROWDED = re.compile(rb"(?:[\x80-\xff][^\n ]){3,}")  # Another script, in one or two bytes a letter.
_HIGH_RUN = re.compile(rb"[\x80-\xff]+")
# Where Western text has its letters and marks: an accent in a word, a quote at its edge, a sign between words.
_ACCENTS = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ"
_PLAUSIBLE = re.compile(
    rf"(?<=[A-Za-z])[{_ACCENTS}\xad’–—…”®™©°²³\xa0](?![A-Z][a-z])|(?<![A-Za-z])[{_ACCENTS}ÄÖÜÉÀÅ“‘µ](?=[A-Za-z])"
    r"|(?<![A-Za-z])[–—…”’•©®°±×€£§«»½¼·\xa0à](?![a-z])|(?<=[A-Za-z])[–—\xa0]|\xa0"
)


@dataclass(frozen=True, slots=True)
class Decoded:
    text: str  # With its line ends as they were, and without a byte-order mark.
    encoding: str
    bom: bytes = b""
    guessed: bool = False  # Nothing in the file names its code page.

    def encode(self, text: str) -> bytes:
        """The bytes of a file that holds `text` and is saved as this one was."""
        try:
            return self.bom + text.encode(self.encoding, _errors(self.encoding))
        except UnicodeEncodeError as error:
            raise ReadError(f'the file\'s encoding, {self.encoding}, has no "{text[error.start]}"') from error


def decode(data: bytes, format: str | None = None) -> Decoded:
    """Raises ReadError for a file that is too large or is not text."""
    if len(data) > max_bytes(format):
        raise too_large(format)
    if format == "word":
        from .word.stories import transcribe

        return Decoded(transcribe(data), "utf-8")
    if _BINARY.match(data, 0, _HEAD_BYTES):
        raise ReadError("the file is not text")
    bom, encoding = next(((mark, name) for mark, name in _MARKS if data.startswith(mark)), (b"", _unmarked_wide(data)))
    if encoding:
        try:
            return Decoded(data[len(bom) :].decode(encoding, _errors(encoding)), encoding, bom)
        except UnicodeDecodeError as error:
            raise ReadError(f"the file is damaged: it is not valid {encoding} at byte {error.start}") from error
    if data.rstrip(b"\0").count(0, 0, _HEAD_BYTES) > 1:
        raise ReadError("the file is not text")
    declared = _declared(data) if format in _DECLARING_FORMATS else None
    # Valid UTF-8 is hardly ever anything else, even where an old declaration says so.
    for name in ("utf-8", declared) if not (declared or "").startswith("iso2022") else (declared,):
        if name and (text := _exactly(data, name)) is not None:
            return Decoded(text, name)
    name = _guess(data)
    return Decoded(data.decode(name, _errors(name)), name, guessed=name != "utf-8")


def _errors(encoding: str) -> str:
    """Stray bytes are kept, so that writing the file back loses nothing."""
    return "surrogatepass" if encoding.startswith(("utf-16", "utf-32")) else "surrogateescape"


def _exactly(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except (UnicodeError, LookupError):
        return None


def _unmarked_wide(data: bytes) -> str | None:
    """UTF-16 without a mark shows in every other byte being zero."""
    head = data[:_HEAD_BYTES]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if len(data) % 2 or 4 * max(even, odd) <= len(head) or 10 * min(even, odd) > max(even, odd):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _declared(data: bytes) -> str | None:
    match = _DECLARED.search(data, 0, _HEAD_BYTES)
    try:
        name = codecs.lookup(match[1].decode()).name if match else None
    except LookupError:
        return None
    # The declaration was read as ASCII, so an encoding that spells it otherwise is not the file's.
    if (
        name is None
        or name.endswith(("escape", "idna", "utf-7"))
        or _exactly(b"<meta charset", name) != "<meta charset"
    ):
        return None
    return "cp1252" if name in ("iso8859-1", "ascii") else name  # As browsers read them.


def _guess(data: bytes) -> str:
    as_utf8 = data.decode("utf-8", "ignore")
    valid, stray = len(as_utf8) - len(as_utf8.encode("ascii", "ignore")), len(data) - len(as_utf8.encode())
    if valid >= stray:
        return "utf-8"
    first = _HIGH_RUN.search(data)
    start = data.rfind(b"\n", 0, first.start() if first else 0) + 1
    sample = data[start : start + _SAMPLE_BYTES]
    high = sum(map(len, _HIGH_RUN.findall(sample)))
    # Statistics fail on English, which has too few such bytes. Where they stand in words tells more.
    scores = {name: len(_PLAUSIBLE.findall(sample.decode(name, "replace"))) for name in _WESTERN}
    best = max(_WESTERN, key=scores.__getitem__)
    if 2 * scores[best] > high > sum(map(len, _CROWDED.findall(sample))):
        return best
    for name, script in _SCRIPTS.items():
        text = _exactly(data, name)
        if text and script.search(text) and not _UNLIKELY.search(text):
            return name
    from charset_normalizer import from_bytes

    for match in from_bytes(data, cp_isolation=[*_OTHERS, _WESTERN[0]]) if high > _MIN_HIGH_BYTES else ():
        if not _UNLIKELY.search(str(match)) and str(match).encode(match.encoding, "replace") == data:
            return match.encoding
    return _WESTERN[0]
