import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from concordant.manual.disk import writing

DRAFT = "\ufeff# Café\r\n\r\nOpen the tool bar.\r\n"
# A small manual would start no worker. The pool also does a failed worker's jobs itself, without a word.
WITH_A_WORKER = """
import sys
from concordant.cli import main
from concordant.manual.runtime import pool

def call(worker, function, job, call=pool._Worker.call):
    answer = call(worker, function, job)
    print("A worker answered.", file=sys.stderr)
    return answer

def map(self, function, jobs, worth, map=pool.Pool.map):
    self._background = True
    return map(self, function, jobs, 1)

pool._Worker.call, pool.Pool.map = call, map
sys.exit(main())
"""


def concordant(folder, *arguments, keys=b""):
    command = [sys.executable, "-I", "-m", "concordant", *arguments]
    return subprocess.run(command, cwd=folder, input=keys, capture_output=True)


@pytest.fixture
def draft(manual):
    (manual / "draft.md").write_bytes(DRAFT.encode())
    return manual / "draft.md"


@pytest.mark.skipif("CONCORDANT_REFERENCE" not in os.environ, reason="needs the findings from Linux")
def test_workers_give_the_findings_of_linux_whatever_python_the_user_has(tmp_path):
    manual = Path(os.environ["CONCORDANT_REFERENCE"])
    user_site = tmp_path / f"Python3{sys.version_info.minor}" / "site-packages"
    user_site.mkdir(parents=True)
    for file in (tmp_path / "numpy.py", user_site / "broken.pth"):
        file.write_text("import os; os._exit(9)")
    env = os.environ | dict.fromkeys(["PYTHONPATH", "PYTHONHOME", "PYTHONUSERBASE"], str(tmp_path))
    command = [sys.executable, "-I", "-c", WITH_A_WORKER, "check", ".", "--strict", "--format", "json"]
    done = subprocess.run(command, cwd=manual, env=env, capture_output=True)
    assert b"A worker answered." in done.stderr
    findings = json.loads(done.stdout)["findings"]
    assert "tâches à faire/année.md" in {finding["path"] for finding in findings}
    assert findings == json.loads(manual.with_suffix(".json").read_bytes())["findings"]


def test_a_fix_names_a_file_that_is_held_and_then_keeps_its_line_ends_and_byte_order_mark(draft):
    with draft.open("rb"):
        refused = concordant(draft.parent, "check", ".", "--fix")
    assert b"draft.md" in refused.stderr and b"is in use by another program" in refused.stderr
    assert draft.read_bytes() == DRAFT.encode()
    assert concordant(draft.parent, "check", ".", "--fix").returncode == 0
    assert draft.read_bytes() == DRAFT.replace("tool bar", "toolbar").encode()
    assert sorted(os.listdir(draft.parent)) == ["draft.md", "guide"]


def test_a_decision_is_saved_and_obeyed(draft):
    assert concordant(draft.parent, "review", "draft.md", keys=b"f\r\n").returncode == 0
    assert "Open the [tool bar]." in (draft.parent / "concordant.decisions").read_text("utf-8")
    assert json.loads(concordant(draft.parent, "check", ".", "--format", "json").stdout)["findings"] == []


def test_a_file_that_is_held_for_a_moment_is_written(draft, monkeypatch):
    with draft.open("rb") as scanner:
        monkeypatch.setattr(writing.time, "sleep", lambda _: scanner.close())
        writing.write_atomically(draft, b"new")
        assert scanner.closed
    assert draft.read_bytes() == b"new"


def test_a_save_by_the_program_that_held_the_file_wins(draft, monkeypatch):
    with draft.open("rb") as editor:
        monkeypatch.setattr(writing.time, "sleep", lambda _: (editor.close(), draft.write_bytes(b"saved")))
        with pytest.raises(writing.ChangedError):
            writing.write_atomically(draft, b"new", expected=DRAFT.encode())
    assert draft.read_bytes() == b"saved"
