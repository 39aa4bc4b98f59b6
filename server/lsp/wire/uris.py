"""File URIs and paths. Clients spell one file in several ways, and all of them must give one path."""

import os
import re
from urllib.parse import quote, unquote, urlsplit

WINDOWS = os.name == "nt"

_DRIVE = re.compile(r"/*([A-Za-z])[:|](?=/|$)")


def file_name(uri: str, windows: bool = WINDOWS) -> str | None:
    """The path that a URI names, or None if it names no file."""
    try:
        parts = urlsplit(uri)
    except ValueError:
        return None
    host, path = unquote(parts.netloc), unquote(parts.path, errors="surrogateescape")
    if parts.scheme != "file" or not path.strip("/") or "\0" in path:
        return None
    if host.lower() == "localhost" and (not windows or _DRIVE.match(path)):
        host = ""
    if not windows:
        return None if host else path
    path = (f"//{host.lower()}{path}" if host else path).replace("\\", "/")
    if drive := _DRIVE.match(path):
        path = f"{drive[1].upper()}:{path[drive.end() :] or '/'}"
    elif path.startswith("//"):
        path = "//" + path.lstrip("/")
    return path.replace("/", "\\")


def file_uri(name: str, windows: bool = WINDOWS) -> str:
    if windows:
        name = name.replace("\\", "/")
        if name.startswith("//"):
            return "file:" + quote(name, errors="surrogatepass")
        return f"file:///{name[0].upper()}:{quote(name[2:], errors='surrogatepass')}"
    return "file://" + quote(name, errors="surrogateescape")
