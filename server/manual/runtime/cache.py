"""A bounded store of bytes in SQLite, shared by every process of one user.

It holds only what can be computed again, so no fault of its own is fatal: it is rebuilt or bypassed.
"""

import hashlib
import logging
import os
import re
import sqlite3
import threading
import time
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

import platformdirs

log = logging.getLogger(__name__)

FILE_NAME = "cache-1.sqlite3"  # The number is the version of the table. Keys carry the versions of the values.
NO_WAL_NAME = "cache-1-journal.sqlite3"  # A file of its own, since a database stays in WAL mode once it is in it.
MAX_BYTES = 512 * 2**20  # Several manuals of 100,000 sentences.
BUSY_SECONDS = 1.0  # Far longer than another process needs for one batch.
RETRY_SECONDS = 60.0  # After a fault, so that a cache that stays locked costs one wait and not one for each batch.
BATCH = 500  # Entries in one statement or transaction. SQLite allows at least 999 parameters.
BATCH_BYTES = 4 * 2**20
TOUCH_SECONDS = 24 * 3600  # Use is recorded this coarsely, so that a warm run writes nothing.

_SCHEMA = "CREATE TABLE IF NOT EXISTS entries (key BLOB PRIMARY KEY, used INTEGER, checksum INTEGER, value BLOB)"
_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)  # The last: some other table.
# The write-ahead log needs memory that is shared through a file, which a network folder does not give.
_WAL_FAILURES = (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_PROTOCOL, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY)
_NETWORK_SYSTEMS = re.compile(r"nfs\d?|cifs|smb\w*|afs|9p|ceph|lustre|gpfs|virtiofs|fuse\.(?:sshfs|glusterfs)")
MOUNTS = Path("/proc/self/mounts")


def cache_folder() -> Path:
    moved = os.environ.get("CONCORDANT_CACHE_DIR")
    return Path(moved).absolute() if moved else platformdirs.user_cache_path("concordant", appauthor=False)


def is_on_network(folder: Path) -> bool:
    """There the log may seem to work, until a second machine opens the file."""
    folder = Path(os.path.realpath(folder))  # On Windows this also turns a mapped drive into its share.
    try:
        mounts = [line.split()[1:3] for line in MOUNTS.read_text("utf-8", "replace").splitlines()]
    except OSError:
        return folder.drive.startswith("\\\\")
    systems = {Path(point.replace("\\040", " ")): system for point, system in mounts}
    system = next(filter(None, map(systems.get, (folder, *folder.parents))), "")
    return bool(_NETWORK_SYSTEMS.fullmatch(system))


def key(*parts: str) -> bytes:
    digest = hashlib.blake2b(digest_size=16)
    for part in parts:
        data = part.encode("utf-8", "surrogatepass")
        digest.update(b"%d:" % len(data))
        digest.update(data)
    return digest.digest()


class Cache:
    """Thread-safe. Writes are batched until `flush` or `close`."""

    key = staticmethod(key)

    def __init__(self, folder: Path | None = None, max_bytes: int = MAX_BYTES) -> None:
        folder = folder or cache_folder()
        has_failed = os.path.exists(folder / NO_WAL_NAME)  # Reading can work where writing does not.
        self.path = folder / (NO_WAL_NAME if has_failed or is_on_network(folder) else FILE_NAME)
        self._max_bytes = max_bytes
        self._lock = threading.RLock()
        self._connection: sqlite3.Connection | None = None
        self._pending: dict[bytes, bytes] = {}
        self._pending_bytes = 0
        self._touched: list[bytes] = []
        self._retry_at = {"read": 0.0, "write": 0.0}

    def get(self, key: bytes) -> bytes | None:
        return self.get_many([key]).get(key)

    def get_many(self, keys: Iterable[bytes]) -> dict[bytes, bytes]:
        wanted = list(keys)
        found: dict[bytes, bytes] = {}
        for start in range(0, len(wanted), BATCH):
            with self._lock:
                found.update(self._get_batch(wanted[start : start + BATCH]))
        return found

    def put(self, key: bytes, value: bytes) -> None:
        with self._lock:
            self._pending[key] = value
            self._pending_bytes += len(value)
            if len(self._pending) >= BATCH or self._pending_bytes >= BATCH_BYTES:
                self.flush()

    def flush(self) -> None:
        with self._lock:
            if self._pending or self._touched:
                self._attempt("write", self._write)
            self._pending, self._pending_bytes, self._touched = {}, 0, []

    def close(self) -> None:
        with self._lock:
            self.flush()
            self._disconnect()

    def _get_batch(self, keys: list[bytes]) -> dict[bytes, bytes]:
        found = {key: self._pending[key] for key in keys if key in self._pending}

        def read(connection: sqlite3.Connection) -> None:
            long_ago = time.time() - TOUCH_SECONDS
            query = f"SELECT key, used < ?, checksum, value FROM entries WHERE key IN ({','.join('?' * len(keys))})"
            for key, is_old, checksum, value in connection.execute(query, (long_ago, *keys)):
                if isinstance(value, bytes) and zlib.crc32(value) == checksum:
                    found.setdefault(key, value)
                    if is_old:
                        self._touched.append(key)

        self._attempt("read", read)
        return found

    def _write(self, connection: sqlite3.Connection) -> None:
        now = int(time.time())
        with connection:
            connection.execute("BEGIN IMMEDIATE")
            connection.executemany("UPDATE entries SET used = ? WHERE key = ?", ((now, key) for key in self._touched))
            connection.executemany(
                "INSERT OR REPLACE INTO entries VALUES (?, ?, ?, ?)",
                ((key, now, zlib.crc32(value), value) for key, value in self._pending.items()),
            )
            while _size(connection) > self._max_bytes and _drop_oldest_quarter(connection):
                pass

    def _attempt(self, kind: str, action: Callable[[sqlite3.Connection], None], rebuilt: bool = False) -> None:
        if time.monotonic() < self._retry_at[kind]:
            return
        try:
            action(self._connect())
        except (sqlite3.Error, OSError) as error:
            self._disconnect()
            code = getattr(error, "sqlite_errorcode", 0) & 0xFF
            if self.path.name == FILE_NAME and code in _WAL_FAILURES:
                log.info("The cache %s fails with a write-ahead log, so using one without: %s", self.path, error)
                self.path = self.path.with_name(NO_WAL_NAME)
                self._attempt(kind, action, rebuilt)
            elif not rebuilt and code in _DAMAGE:
                log.info("Rebuilding the damaged cache %s: %s", self.path, error)
                for suffix in ("", "-wal", "-shm", "-journal"):
                    with suppress(OSError):
                        os.unlink(f"{self.path}{suffix}")
                self._attempt(kind, action, rebuilt=True)
            else:
                log.info("Cannot %s the cache %s, so going on without it: %s", kind, self.path, error)
                self._retry_at["write"] = self._retry_at[kind] = time.monotonic() + RETRY_SECONDS

    def _connect(self) -> sqlite3.Connection:
        if self._connection is None:
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)  # It holds the writer's text.
            self._connection = sqlite3.connect(self.path, BUSY_SECONDS, isolation_level=None, check_same_thread=False)
            self._connection.execute("PRAGMA synchronous = NORMAL")
            self._connection.execute(_SCHEMA)
            # Changing the mode fails at once if another process is doing the same, and then that one sets it.
            if self.path.name == FILE_NAME:
                with suppress(sqlite3.OperationalError):
                    self._connection.execute("PRAGMA journal_mode = WAL")
        return self._connection

    def _disconnect(self) -> None:
        connection, self._connection = self._connection, None
        if connection is not None:
            with suppress(sqlite3.Error):
                connection.close()


def _size(connection: sqlite3.Connection) -> int:
    pages, free, size = (
        connection.execute(f"PRAGMA {name}").fetchone()[0] for name in ("page_count", "freelist_count", "page_size")
    )
    return int((pages - free) * size)


def _drop_oldest_quarter(connection: sqlite3.Connection) -> int:
    oldest = "SELECT rowid FROM entries ORDER BY used, rowid LIMIT (SELECT count(*) / 4 + 1 FROM entries)"
    return connection.execute(f"DELETE FROM entries WHERE rowid IN ({oldest})").rowcount
