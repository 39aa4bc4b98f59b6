"""`concordant review`, `concordant decisions`, and `check` with a decisions file."""

import os
import re
import subprocess
import sys
from io import StringIO

import pytest

OPEN = "Open the cabinet with the brass key."
DRAFT = f"Enter the user-name.\n\n{OPEN}\n\nLock the tool bar.\n\nShow the tool bar.\n"
FINE = "fine | inconsistent-term | Lock the [tool bar]."


@pytest.fixture
def draft(root):
    (root / "draft.md").write_bytes(DRAFT.encode())
    return root / "draft.md"


def decided(root):
    return (root / "concordant.decisions").read_text().splitlines()[3:]


def flagged(run):
    return run("check", "draft.md", "--format", "json").sentences


def test_the_question_that_settles_the_most_comes_first(run, draft, root):
    result = run("review", "draft.md", keys="pq")
    assert re.findall(r"^draft\.md:(\d+).*", result.out, re.MULTILINE) == ["5", "1"]
    assert "That settles 1 other finding." in result.out
    assert (result.status, decided(root)) == (0, ["prefer | tool bar"])


def test_check_obeys_the_answers(run, draft):
    assert len(flagged(run)) == 4
    assert "4 decisions, 0 fixes, 0 findings left" in run("review", "draft.md", keys="f\nf\nf\n1\n").out
    assert flagged(run) == []
    assert "nothing to review" in run("review", "draft.md").out


def test_skipping_and_the_end_of_the_input_change_nothing(run, draft, root):
    assert run("review", "draft.md", keys="s?s").status == 0
    assert sorted(path.name for path in root.iterdir()) == ["draft.md", "usage.md"]
    assert draft.read_text() == DRAFT


def test_undo_asks_again(run, draft, root):
    run("review", "draft.md", keys="pufq")
    assert decided(root) == [FINE]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("keys", ["11q", "eq"])
def test_fixes_keep_the_encoding_and_line_ends(run, draft, encoding, keys):
    text = f"The café is closed.\n\n{DRAFT}".replace("\n", "\r\n")
    draft.write_bytes(text.encode(encoding))
    assert "0 decisions, 2 fixes" in run("review", "draft.md", keys=keys).out
    assert draft.read_bytes() == text.replace("tool bar", "toolbar").encode(encoding)


def test_each_copy_of_a_sentence_is_fixed_in_its_own_place(run, draft):
    draft.write_text("Lock the tool bar.\n\nLock the tool bar.\n")
    run("review", "draft.md", keys="11")
    assert draft.read_text() == "Lock the toolbar.\n\nLock the toolbar.\n"


def test_a_file_that_has_changed_is_left_alone(run, draft):
    class Meddling(StringIO):
        def read(self, size):
            draft.write_text(f"A new line.\n\n{DRAFT}")
            return super().read(size)

    assert "has changed since it was read" in run("review", "draft.md", keys=Meddling("111")).out
    assert draft.read_text() == f"A new line.\n\n{DRAFT}"


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_one_key_answers_in_a_terminal(draft, root):
    import pty
    import termios

    ours, theirs = pty.openpty()
    before = termios.tcgetattr(theirs)
    command = [sys.executable, "-m", "concordant", "review", "draft.md"]
    with subprocess.Popen(command, stdin=theirs, stdout=subprocess.PIPE) as process:
        for key in (b"\x1b[1;5Af", b"f", b"q"):  # An arrow key must not be taken for "1".
            shown = b""
            while not shown.endswith(b"> "):
                shown += (byte := process.stdout.read(1))
                assert byte, shown
            os.write(ours, key)
        process.communicate()
    assert (process.returncode, decided(root), draft.read_text()) == (0, [FINE], DRAFT)
    assert termios.tcgetattr(theirs) == before
    os.close(ours)
    os.close(theirs)


def test_list_undo_and_prune(run, draft, root):
    gone = "fine | inconsistent-term | Paint the [tool bar]."
    (root / "concordant.decisions").write_text(f"#\n#\nversion 1\n{FINE}\n{gone}\nprefer | username\n")
    listed = run("decisions").out.splitlines()
    assert [line[9:] for line in listed] == [FINE, f"(lapsed) {gone}", "prefer | username"]
    assert gone in run("decisions", "prune", "--dry-run").out
    assert len(decided(root)) == 3
    run("decisions", "prune")
    assert decided(root) == [FINE, "prefer | username"]
    assert run("decisions", "undo", listed[0][:7], "0000000").status == 2
    assert "Lock the tool bar." not in flagged(run)
    assert run("decisions", "undo", listed[0][:7]).status == 0
    assert "Lock the tool bar." in flagged(run)


def test_prune_keeps_what_may_be_in_an_unreadable_file(run, draft, root):
    run("review", "draft.md", keys="fq")
    draft.write_bytes(b"\0\0\0\1\0\0\7")
    assert (run("decisions", "prune").status, decided(root)) == (2, [FINE])


def test_rules_names_the_decisions_behind_each(run, draft):
    draft.write_text("Lock the tool bar.\n\nShow the tool bar.\n\nPrint the tool bar.\n\nOpen the tool bar.\n")
    assert "That settles 1 other finding." in run("review", "draft.md", keys="fff").out
    ids = [line[:7] for line in run("decisions", "list").out.splitlines()]
    assert f"3 decisions: {' '.join(ids)}" in run("decisions", "rules").out


def test_check_reports_a_bad_line_by_number_and_obeys_the_rest(run, draft, root):
    (root / "concordant.decisions").write_text(f"version 1\n<<<<<<< HEAD\n{FINE}\n")
    result = run("check", "draft.md", "--format", "json")
    assert "concordant.decisions:2:" in result.err
    assert (result.status, len(result.sentences)) == (1, 3)


@pytest.mark.parametrize("command", ["check", "review", "decisions"])
def test_a_newer_format_is_refused(run, draft, root, command):
    (root / "concordant.decisions").write_text("version 2\n")
    result = run(command, keys="f")
    assert (result.status, "Upgrade Concordant" in result.err) == (2, True)
    assert (root / "concordant.decisions").read_text() == "version 2\n"
