"""Opens and saves a Word package with python-docx, and refuses one that is damaged, encrypted or too large."""

import io
import posixpath
import zipfile
import zlib
from typing import Any
from urllib.parse import unquote

from docx.opc.package import OpcPackage, Unmarshaller
from docx.opc.packuri import PackURI
from docx.opc.part import Part, XmlPart
from docx.opc.pkgreader import PackageReader
from lxml import etree

from ..limits import MAX_PACKAGE_PARTS, MAX_PART_BYTES, MAX_UNPACKED_BYTES, ReadError

Element = Any  # lxml's.

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # The container of old Office files, and of encrypted new ones.
_ENCRYPTED = "the file is encrypted. Remove its password or protection in Word, and save it again"
_RESAVE = "Open it in Word, and save it as .docx"
_COMMENTS = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_XML = (".xml", ".rels")
_PARSED = ("officeDocument", "styles", "numbering", "footnotes", "endnotes", "comments")
_DAMAGE = (zipfile.BadZipFile, zlib.error, etree.LxmlError, EOFError, KeyError, ValueError, NotImplementedError)


class Package:
    """Parts that hold no text are never looked into, and nothing outside the package is opened."""

    def __init__(self, data: bytes, *, is_whole: bool = False) -> None:
        """Only a package that is opened whole can be saved."""
        _refuse_others(data)
        self._package = OpcPackage()
        try:
            Unmarshaller.unmarshal(PackageReader.from_file(_unpacked(data, is_whole)), self._package, _part)  # type: ignore[no-untyped-call]
        except (*_DAMAGE, AttributeError, TypeError) as error:
            raise _damaged(error) from None
        found = _related(self._package, "officeDocument")
        if found is None or etree.QName(found[0].element).localname != "document":
            raise ReadError("the file is a package, but holds no Word document")
        self._main, self._relations = found
        self.document: Element = self._main.element
        # Strict and transitional files differ in their namespaces.
        self.w = f"{{{etree.QName(self.document).namespace}}}"

    def root(self, name: str) -> Element | None:
        """Of a part beside the document, such as "styles"."""
        found = _related(self._main, name)
        return found[0].element if found else None

    def addresses(self, name: str = "") -> dict[str, str]:
        """Where the links of the document, or of a part beside it, lead."""
        found = _related(self._main, name) or (self._main,)
        return {key: relation.target_ref for key, relation in found[0].rels.items() if relation.is_external}

    def comments(self) -> Element:
        if self.root("comments") is None:
            root: Element = etree.Element(f"{self.w}comments", nsmap={"w": self.w[1:-1]})
            name = PackURI(posixpath.join(self._main.partname.baseURI, "comments.xml"))
            self._main.relate_to(XmlPart(name, _COMMENTS, root, self._main.package), f"{self._relations}/comments")
        return self.root("comments")

    def saved(self) -> bytes:
        stream = io.BytesIO()
        self._package.save(stream)
        return stream.getvalue()


def _refuse_others(data: bytes) -> None:
    if data.startswith(_COMPOUND_FILE):
        is_old = "WordDocument".encode("utf-16-le") in data or "Encrypt".encode("utf-16-le") not in data
        raise ReadError(f"the file is in Word's old .doc format, or is encrypted. {_RESAVE}" if is_old else _ENCRYPTED)
    if not data:
        raise ReadError("the file is empty, and is no Word document")
    if not data.startswith(b"PK"):
        raise ReadError(f"the file is damaged, or is no Word document. {_RESAVE}")


def _damaged(error: Exception) -> ReadError:
    cause = "a part is missing" if isinstance(error, KeyError) else "it is cut short or corrupt"
    if isinstance(error, etree.LxmlError):
        cause = "its XML is not valid"
    return ReadError(f"the file is damaged: {cause}. Word may be able to repair it")


def _unpacked(data: bytes, is_whole: bool) -> io.BytesIO:
    """A copy that python-docx can trust: it would unpack any size, and fails on a reference to a missing part."""
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(copy, "w") as plain:
        members = {member.filename.replace("\\", "/"): member for member in archive.infolist()}
        _check_limits(members)
        names = {name.lower(): name for name in members}
        for name, member in members.items():
            blob = b""
            if is_whole or name.lower().endswith(_XML):
                with archive.open(member) as stream:
                    blob = stream.read(member.file_size)  # The size that was checked, whatever the stream holds.
            plain.writestr(name, _mended(blob, name, names) if name.endswith(".rels") else blob)
    return copy


def _check_limits(members: dict[str, zipfile.ZipInfo]) -> None:
    if any(member.flag_bits & 1 for member in members.values()):
        raise ReadError(_ENCRYPTED)
    if len(members) > MAX_PACKAGE_PARTS:
        raise ReadError(f"the file has more than the limit of {MAX_PACKAGE_PARTS:,} parts")
    if sum(member.file_size for member in members.values()) > MAX_UNPACKED_BYTES:
        raise ReadError(f"the file unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB")
    if (
        sum(each.file_size for name, each in members.items() if name.lower().endswith((".xml", ".rels")))
        > MAX_PART_BYTES
    ):
        raise ReadError(f"the file's XML unpacks to more than the limit of {MAX_PART_BYTES // 10**6} MB")
    if any(each.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for each in members.values()):
        raise ReadError(f"the file is packed in a way that Word does not use. {_RESAVE}")


def _mended(blob: bytes, name: str, names: dict[str, str]) -> bytes:
    """Word opens a file whose picture is lost, or whose reference is spelled otherwise than the part."""
    root, folder = _parse(blob), posixpath.dirname(posixpath.dirname(name))
    for relation in root.iterchildren("{*}Relationship"):
        if relation.get("TargetMode") != "External":
            target = posixpath.normpath(posixpath.join("/", folder, relation.get("Target", "")))[1:]
            member = names.get(target.lower()) or names.get(unquote(target).lower())
            if member is None:
                if relation.get("Type", "").endswith("/officeDocument"):
                    raise KeyError(target)
                relation.set("TargetMode", "External")
            elif member != target:
                relation.set("Target", f"/{member}")
    return bytes(etree.tostring(root))


def _parse(blob: bytes) -> Element:
    root = etree.fromstring(blob, etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False))
    if root.getroottree().docinfo.doctype:
        raise ReadError("the file is damaged: its XML has a document type, which Word does not allow")
    return root


def _part(name: PackURI, content_type: str, relation: str, blob: bytes, package: Any) -> Part:
    if relation.rpartition("/")[2] in _PARSED:
        return XmlPart(name, content_type, _parse(blob), package)
    return Part(name, content_type, blob, package)


def _related(source: OpcPackage | Part, name: str) -> tuple[XmlPart, str] | None:
    """The part, and the address that the types of relations start with."""
    for relation in source.rels.values():
        base, _, last = relation.reltype.rpartition("/")
        if last == name and not relation.is_external and isinstance(relation.target_part, XmlPart):
            return relation.target_part, base
    return None
