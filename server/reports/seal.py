"""A checksum in a comment of an output, which shows on any machine whether someone has edited the file since."""

import hashlib
import io
import re
import zipfile

from ..manual.disk.discovery import SEAL_LABEL as _LABEL

_BOM = b"\xef\xbb\xbf"
_SEAL = re.compile(_LABEL + rb"([0-9a-f]{16})(?: -->)?(?:\r?\n)?")
_PO = re.compile(rb'(?:#.*\n|\s)*+(?:msgid|msgctxt) "')


def checksum(data: bytes) -> bytes:
    """Git may change the line ends, and an editor the byte-order mark or the last newline. None of that is work."""
    plain = data.removeprefix(_BOM).replace(b"\r\n", b"\n").rstrip()
    return hashlib.blake2b(plain, digest_size=8).hexdigest().encode()


def sealed(data: bytes) -> bytes:
    """HTML, XML, PO and zip packages have room for a comment. Other formats are returned as they are."""
    if data.startswith(b"PK\x03\x04"):
        package = io.BytesIO(data)
        with zipfile.ZipFile(package, "a") as archive:
            archive.comment = _LABEL + b"0" * 16
        body = package.getvalue()[: -len(archive.comment)]
        return body + _LABEL + checksum(body)
    body = _split(data)[0]
    text, end = body.removeprefix(_BOM), b"\r\n" if b"\r\n" in body else b"\n"
    seal = _LABEL + checksum(body)
    if text.lstrip().startswith((b"<?xml", b"<!DOCTYPE")):
        return body.rstrip() + end + b"<!-- " + seal + b" -->" + end
    if _PO.match(text):  # At the end, some tools would take the comment for an entry.
        return body[: len(body) - len(text)] + b"# " + seal + end + text
    return data


def is_intact(data: bytes) -> bool | None:
    """None if there is no seal."""
    body, seal = _split(data)
    return seal == checksum(body) if seal else None


def _split(data: bytes) -> tuple[bytes, bytes | None]:
    found = _SEAL.search(data, 0, 64) or _SEAL.search(data, max(0, data.rfind(_LABEL)))
    if not found:
        return data, None
    return data[: found.start()].removesuffix(b"# ").removesuffix(b"<!-- ") + data[found.end() :], found[1]
