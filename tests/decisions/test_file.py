import shutil
import subprocess
import sys

import pytest

from concordant.manual.decisions.file import DecisionsError, DecisionsFile
from concordant.manual.decisions.syntax import read_line, write_line

ATTACHMENT = "attachment | Open the {café} [with the key]."
FINE = "fine | inconsistent-term | Click the [tool bar]."
LINK = "link | ja | wrong | Open the [door]. | ドアを[開く]。"
PREFER = "prefer | toolbar"


@pytest.fixture
def file(tmp_path):
    return DecisionsFile(tmp_path)


def save(file, *lines):
    file.path.write_bytes("".join(f"{line}\n" for line in lines).encode())


def applied(file):
    return [*map(write_line, file.read().decisions)]


def test_the_file_is_the_same_in_whatever_order_it_was_written(file, tmp_path):
    (tmp_path / "other").mkdir()
    other, lines = DecisionsFile(tmp_path / "other"), [PREFER, ATTACHMENT, LINK, FINE, PREFER]
    for line, other_line in zip(lines, reversed(lines), strict=True):
        file.record(read_line(line))
        other.record(read_line(other_line))
    assert file.path.read_bytes() == other.path.read_bytes()
    assert file.path.read_text("utf-8").splitlines()[2:] == ["version 1", ATTACHMENT, FINE, LINK, PREFER]
    assert [path.name for path in other.path.parent.iterdir()] == ["concordant.decisions"]


def test_a_later_answer_replaces_the_earlier(file):
    file.record(read_line(ATTACHMENT), read_line(PREFER))
    later = ["attachment | {Open} the café [with the key]", "prefer | tool bar"]
    assert file.record(*map(read_line, later)) == [read_line(ATTACHMENT), read_line(PREFER)]
    assert applied(file) == later


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_encoding_and_line_ends_are_kept(file, encoding, line_end):
    file.path.write_bytes(line_end.join(["version 1", ATTACHMENT]).encode(encoding))
    file.record(read_line(LINK))
    assert file.path.read_bytes() == line_end.join(["version 1", ATTACHMENT, LINK, ""]).encode(encoding)


def test_a_code_page_gives_way_to_utf8(file):
    file.path.write_bytes(f"version 1\n{ATTACHMENT}\n".encode("cp1252"))
    file.record(read_line(LINK))
    assert file.path.read_text("utf-8") == f"version 1\n{ATTACHMENT}\n{LINK}\n"


def test_comments_stay_with_their_lines(file):
    save(file, "# Ours.", "version 1", "# As the product has it.", PREFER, "# The end.")
    file.record(read_line(FINE))
    expected = ["# Ours.", "version 1", FINE, "# As the product has it.", PREFER, "# The end."]
    assert file.path.read_text().splitlines() == expected


def test_a_bad_line_is_reported_and_kept_while_the_others_apply(file):
    bad = ["attachment | Open the door [with the key.", "nonsense"]
    save(file, "version 1", bad[0], PREFER, bad[1])
    assert [problem.line for problem in file.read().problems] == [2, 4]
    file.record(read_line(FINE))
    file.remove(lambda decision: decision == read_line(PREFER))
    assert applied(file) == [FINE]
    assert set(bad) < set(file.path.read_text().splitlines())


def test_both_sides_of_a_conflict_apply_and_stay_as_they_are(file):
    conflict = ["<<<<<<< HEAD", PREFER, "||||||| base", "prefer | login", "=======", FINE, ">>>>>>> theirs"]
    save(file, "version 1", *conflict)
    assert [problem.line for problem in file.read().problems] == [2, 4, 6, 8]
    assert applied(file) == [PREFER, FINE]
    file.record(read_line(LINK))
    assert file.path.read_text("utf-8").splitlines() == ["version 1", LINK, *conflict]


def test_contradictory_lines_apply_neither_until_the_question_is_answered_again(file):
    save(file, "version 1", FINE, "prefer | tool bar", PREFER)
    [problem] = file.read().problems
    assert (problem.line, "line 3" in problem.message, applied(file)) == (4, True, [FINE])
    file.record(read_line(PREFER))
    assert (file.read().problems, applied(file)) == ((), [FINE, PREFER])


@pytest.mark.parametrize(
    ("data", "cause"), [(f"version 2\n{PREFER}\n".encode(), "Upgrade"), (b"\x89PNG\0\0\0\1\0\0\7", "not text")]
)
def test_a_file_that_we_cannot_read_is_refused_and_never_written(file, data, cause):
    file.path.write_bytes(data)
    assert (file.read().refused, applied(file)) == (True, [])
    with pytest.raises(DecisionsError, match=cause):
        file.record(read_line(FINE))
    assert file.path.read_bytes() == data


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege")
def test_a_link_out_of_the_manual_is_not_followed(tmp_path):
    (tmp_path / "manual").mkdir()
    (tmp_path / "notes").write_text("mine\n")
    file = DecisionsFile(tmp_path / "manual")
    file.path.symlink_to(tmp_path / "notes")
    with pytest.raises(DecisionsError, match="leads out"):
        file.record(read_line(FINE))
    assert (tmp_path / "notes").read_text() == "mine\n"


def test_links_are_found_by_the_words_of_both_sentences(file):
    file.record(read_line(LINK))
    assert file.read().links("ja", "Open the door", "ドアを 開く") == [read_line(LINK)]
    assert file.read().links("zh", "Open the door.", "ドアを開く。") == []


def test_processes_that_write_at_once_lose_nothing(file):
    script = (
        "import sys, pathlib\n"
        "from concordant.manual.decisions.file import DecisionsFile\n"
        "from concordant.manual.decisions.syntax import read_line\n"
        "print(flush=True), input()\n"
        "for number in range(25):\n"
        "    DecisionsFile(pathlib.Path(sys.argv[1])).record(read_line(f'prefer | {sys.argv[2]}{number}'))\n"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    writers = [subprocess.Popen([sys.executable, "-c", script, file.path.parent, name], **pipes) for name in "abc"]
    for writer in writers:
        writer.stdout.readline()
    for writer in writers:
        writer.stdin.write(b"\n")
        writer.stdin.flush()
    for writer in writers:
        writer.communicate()
    assert ([writer.returncode for writer in writers], len(applied(file))) == ([0, 0, 0], 75)


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_two_writers_changes_merge(file, tmp_path):
    for name, line in (("base", FINE), ("ours", ATTACHMENT), ("theirs", PREFER)):
        file.remove(lambda _: True)
        file.record(read_line(FINE), read_line(line))
        shutil.copy(file.path, tmp_path / name)
    merged = subprocess.run(["git", "merge-file", "-p", "ours", "base", "theirs"], cwd=tmp_path, capture_output=True)
    file.path.write_bytes(merged.stdout)
    assert (merged.returncode, applied(file)) == (0, [ATTACHMENT, FINE, PREFER])
