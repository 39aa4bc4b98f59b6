import os
import random
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from concordant.manual.runtime import cache as module
from concordant.manual.runtime.cache import Cache, key


def filled(folder, **options):
    with closing(Cache(folder, **options)) as cache:
        for number in range(600):
            cache.put(key(str(number)), b"%d" % number * 100)
    return cache.path


def test_outlives_the_process_that_wrote_it(tmp_path):
    filled(tmp_path)
    with closing(Cache(tmp_path)) as cache:
        assert cache.get(key("7")) == b"7" * 100
        assert len(cache.get_many(key(str(number)) for number in range(700))) == 600


def test_parts_of_a_key_do_not_run_together():
    assert key("ab", "c") != key("a", "bc")


def test_is_bounded_and_keeps_the_newest(tmp_path):
    with closing(Cache(tmp_path, max_bytes=200_000)) as cache:
        for number in range(2000):
            cache.put(key(str(number)), bytes(1000))
            if number % 20 == 0:
                cache.flush()
    assert cache.path.stat().st_size < 300_000
    assert cache.get(key("1999")) and not cache.get(key("0"))
    cache.close()


@pytest.mark.parametrize("damage", ["garbage", "truncated", "other table", *range(8)])
def test_damage_never_gives_a_wrong_value_and_is_mended(tmp_path, damage):
    path = filled(tmp_path)
    data = bytearray(path.read_bytes())
    if damage == "garbage":
        path.write_bytes(b"not a database" * 999)
    elif damage == "truncated":
        path.write_bytes(data[: len(data) // 2])
    elif damage == "other table":
        with closing(sqlite3.connect(path)) as other:
            other.executescript("DROP TABLE entries; CREATE TABLE entries (x)")
    else:
        chance = random.Random(damage)
        for _ in range(300):
            data[chance.randrange(100, len(data))] = chance.randrange(256)
        path.write_bytes(data)
    with closing(Cache(tmp_path)) as cache:
        assert all(cache.get(key(str(number))) in (None, b"%d" % number * 100) for number in range(600))
    filled(tmp_path)
    with closing(Cache(tmp_path)) as cache:
        assert cache.get(key("599")) == b"599" * 100


def test_locked_is_bypassed_and_left_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(module, "BUSY_SECONDS", 0.01)
    with closing(sqlite3.connect(filled(tmp_path), isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        with closing(Cache(tmp_path)) as cache:
            cache.put(key("new"), b"value")
    with closing(Cache(tmp_path)) as cache:
        assert cache.get(key("7")) and not cache.get(key("new"))


def test_folder_that_cannot_be_made(tmp_path):
    (tmp_path / "file").touch()
    assert not filled(tmp_path / "file" / "cache").exists()


def test_read_only_is_still_read(tmp_path, monkeypatch):
    path, connect = filled(tmp_path), sqlite3.connect
    # File modes would not stop the root user.
    monkeypatch.setattr(
        sqlite3, "connect", lambda _, *rest, **named: connect(f"{path.as_uri()}?mode=ro", *rest, uri=True, **named)
    )
    with closing(Cache(tmp_path)) as cache:
        cache.put(key("new"), b"value")
        cache.flush()
        assert cache.get(key("7")) and not cache.get(key("new"))


WRITER = """
import os, sys
from concordant.manual.runtime import cache as module
module.BUSY_SECONDS = 60
cache = module.Cache()
for number in range(1500):
    cache.put(cache.key(sys.argv[1], str(number)), b"value")
    if number == 1200 and sys.argv[1] == "killed":
        cache._connection.execute("BEGIN IMMEDIATE")
        cache._connection.execute("DELETE FROM entries")
        os._exit(0)
cache.close()
"""


def test_several_processes_and_one_that_dies_in_a_write(tmp_path):
    environment = {**os.environ, "CONCORDANT_CACHE_DIR": str(tmp_path)}
    writers = [subprocess.Popen([sys.executable, "-c", WRITER, name], env=environment) for name in ("a", "b", "killed")]
    assert [writer.wait() for writer in writers] == [0, 0, 0]
    with closing(Cache(tmp_path)) as cache:
        assert len(cache.get_many(key(name, str(number)) for name in "ab" for number in range(1500))) == 3000


@pytest.mark.parametrize("part", ["wal", "shm"])
def test_where_the_write_ahead_log_fails_it_goes_on_without_one(tmp_path, part):
    (tmp_path / f"{module.FILE_NAME}-{part}").mkdir()
    assert filled(tmp_path).name == module.NO_WAL_NAME
    with closing(Cache(tmp_path)) as cache:
        assert cache.get(key("7")) == b"7" * 100


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no table of mounts")
def test_a_network_folder_gets_no_write_ahead_log(tmp_path, monkeypatch):
    home = os.path.realpath(tmp_path)
    monkeypatch.setattr(module, "MOUNTS", tmp_path / "mounts")
    module.MOUNTS.write_text(f"a / ext4 rw\nhost:/a {home}/my\\040home nfs4 rw\n")
    for folder, mode in (("my home/cache", "delete"), ("local", "wal")):
        with closing(sqlite3.connect(filled(tmp_path / folder))) as connection:
            assert connection.execute("PRAGMA journal_mode").fetchone() == (mode,)
