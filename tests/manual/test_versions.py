"""What the cache's keys follow."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from concordant.analysis.digests import LARGE_BYTES, RECORD, content_digest, digest_of, files_at

SERVER = Path(__file__).parents[2] / "server"
VERSIONS = """
from concordant.analysis.parser.version import parser_version
from concordant.manual.runtime.memo import code_version
print(code_version(), parser_version(), sep="\\n")
"""


def test_every_large_file_matches_its_record():
    """If not, run `python -m training.digests`."""
    large = [path for path in files_at(SERVER) if path.stat().st_size >= LARGE_BYTES]
    assert large
    for path in large:
        record = json.loads(path.with_name(RECORD).read_bytes())
        assert record[path.name] == {"bytes": path.stat().st_size, "sha256": content_digest(path)}


@pytest.mark.parametrize(
    ("name", "alters_parses"),
    [("judge.json", False), ("relations.onnx", True), ("pieces.json", True), ("checker.py", False)],
)
def test_a_change_that_keeps_a_files_size_changes_the_keys(tmp_path, name, alters_parses):
    def without_large(folder, names):
        return [each for each in names if Path(folder, each).stat().st_size >= LARGE_BYTES]

    def versions():
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        return subprocess.check_output([sys.executable, "-c", VERSIONS], env=environment, text=True).splitlines()

    copy = shutil.copytree(SERVER, tmp_path / "concordant", ignore=without_large)
    results, parses = versions()
    path = next(copy.rglob(name))
    path.write_bytes(path.read_bytes().replace(b"e", b"E", 1))
    new_results, new_parses = versions()
    assert new_results != results
    assert (new_parses != parses) == alters_parses


def test_a_large_file_is_read_only_if_the_record_does_not_describe_it(tmp_path):
    def digest(content, record=None):
        (tmp_path / "model").write_bytes(content * LARGE_BYTES)
        if record:
            (tmp_path / RECORD).write_text(json.dumps({"model": {"bytes": LARGE_BYTES, "sha256": record}}))
        return digest_of(tmp_path, ["model"])

    assert digest(b"a") != digest(b"b")
    assert digest(b"a", "one") == digest(b"b", "one") != digest(b"b", "other")
    assert digest(b"aa", "one") != digest(b"bb", "one")


def test_a_folder_that_has_moved_is_an_error(tmp_path):
    with pytest.raises(FileNotFoundError):
        digest_of(tmp_path, ["analysis"])
