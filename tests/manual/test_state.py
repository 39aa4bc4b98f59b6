"""A check starts from what the last one left, and must say what a cold one says."""

import json
import random
import subprocess
import sys
from pathlib import Path

import pytest

from concordant.analysis import discourse
from concordant.manual import index, loader
from concordant.manual.manual import Manual
from concordant.manual.runtime import states, workers
from concordant.manual.settings.config import load_config
from concordant.readers import read

EXAMPLES = Path(__file__).parents[2] / "examples"
USAGE = "".join(f"{verb} the toolbar.\n\n" for verb in ("Click", "Hide", "Move", "Show", "Lock"))


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    """Shared, so that each sentence is parsed once."""
    return tmp_path_factory.mktemp("cache")


@pytest.fixture
def root(tmp_path, monkeypatch, cache):
    monkeypatch.setenv("CONCORDANT_CACHE_DIR", str(cache))
    (tmp_path / "usage.md").write_text(USAGE)
    (tmp_path / "draft.md").write_text("Open the tool bar.\n\nShut the door.\n")
    return tmp_path


@pytest.fixture
def judged(monkeypatch):
    """The sentences that reach the rules in this process."""
    texts, judge = [], discourse.analyse
    monkeypatch.setattr(discourse, "analyse", lambda sentence: texts.append(sentence.prose.text) or judge(sentence))
    return texts


def check(root, *paths, strict=False):
    with Manual(load_config(root)) as manual:
        return manual.check(paths or None, strict=strict)


def cold(root, strict=False):
    """With no state and no remembered result, and one sentence at a time."""
    with pytest.MonkeyPatch.context() as patch, Manual(load_config(root)) as manual:
        patch.setattr(states.StateFile, "read", lambda self: None)
        patch.setattr(loader, "FEW_SENTENCES", sys.maxsize)
        manual.load()
        return tuple(manual.checker.file(manual.file(path), strict) for path in manual.paths())


def state_of(root, cache):
    return states.StateFile(cache, load_config(root).root).path


@pytest.mark.parametrize("seed", range(3))
def test_any_history_gives_what_a_cold_check_gives(root, monkeypatch, seed):
    monkeypatch.setattr(index, "FEW_SENTENCES", 12)
    monkeypatch.setattr(loader, "FEW_SENTENCES", 12)
    texts = [page.read_text("utf-8") for page in sorted(EXAMPLES.glob("*.md"))]
    stock = [text[slice(*each.span)] for text in texts for each in read(text, "markdown").sentences]
    stock += ["Set `tool bar` or `valve`.", "Open the *tool* bar.", "Dock the tool bar.", *USAGE.split("\n\n")]
    chance, seen = random.Random(seed), set()
    pages = {f"{name}.md": chance.sample(stock, 30) for name in "abc"}
    for step in range(10):
        name, change = f"{chance.choice('abcd')}.md", chance.choice(["add", "add", "drop", "drop", "page", "terms"])
        page = pages.setdefault(name, [])
        if change == "add":
            page += chance.sample(stock, chance.choice([1, 5, 40]))
        elif change == "drop":
            del page[: chance.choice([1, 5, 40])]
        elif change == "page":
            page.clear()
        else:
            (root / "concordant.toml").write_text(f"terms = {json.dumps(['tool bar'] * (step % 2))}\n")
        for name, page in pages.items():
            (root / name).write_text("\n\n".join(page), "utf-8") if page else (root / name).unlink(missing_ok=True)
        strict = chance.random() < 0.3
        if chance.random() < 0.3:
            check(root, root / "draft.md", strict=strict)
        result = check(root, strict=strict)
        assert result.files == cold(root, strict)
        seen |= {finding.rule for finding in result.findings}
    assert len(seen) > 2


def test_a_count_in_a_message_follows_each_new_use(root):
    for uses in range(6, 24):
        with (root / "usage.md").open("a") as page:
            page.write(f"Put the toolbar in slot {uses}.\n\n")
        [finding] = check(root).findings
        assert f"{uses} times" in finding.message


def test_an_edit_is_judged_only_where_the_evidence_changed(root, judged):
    (root / "usage.md").write_text(USAGE + "".join(f"Fill tank {number} with the hose.\n\n" for number in range(18)))
    check(root)
    judged.clear()
    (root / "new.md").write_text("Dock the toolbar.\n\nFill tank 99 with the hose.\n")
    check(root)
    assert {"Dock the toolbar.", "Open the tool bar."} <= set(judged)
    assert {"Shut the door.", "Fill tank 1 with the hose."}.isdisjoint(judged)


def test_a_check_of_one_page_judges_only_that_page(root, judged):
    assert check(root, root / "draft.md").findings
    assert judged == ["Open the tool bar.", "Shut the door."]


@pytest.mark.parametrize("seed", range(6))
def test_a_damaged_state_costs_only_time(root, cache, judged, seed):
    check(root)
    data, chance = bytearray(state_of(root, cache).read_bytes()), random.Random(seed)
    place = 8 if seed == 0 else chance.randrange(len(data))
    data[place:] = b"" if seed % 2 else bytes([data[place] ^ 0xFF]) + data[place + 1 :]
    state_of(root, cache).write_bytes(data)
    (root / "new.md").write_text("Dock the toolbar.\n")
    judged.clear()
    result = check(root)
    assert "Shut the door." in judged and result.files == cold(root)


def test_another_release_does_not_use_the_state(root, cache, monkeypatch):
    check(root)
    state = states.StateFile(cache, load_config(root).root)
    assert state.read()
    monkeypatch.setattr(states.memo, "code_version", lambda: "another")
    assert state.read() is None


def test_the_oldest_states_make_room(tmp_path, monkeypatch):
    monkeypatch.setattr(states, "MAX_BYTES", 100)
    old, new = (states.StateFile(tmp_path, Path(name)) for name in ("old", "new"))
    old.write([bytes(60)])
    states.os.utime(old.path, (0, 0))
    new.write([bytes(200), b"more"])
    assert (old.read(), new.read()) == (None, [bytes(200), b"more"])


def test_runs_at_once_leave_a_sound_state(root):
    command = [sys.executable, "-m", "concordant", "check", "--format", "json"]
    runs = [subprocess.Popen(command, cwd=root, stdout=subprocess.PIPE) for _ in range(3)]
    assert [len(json.loads(run.communicate()[0])["findings"]) for run in runs] == [1, 1, 1]
    (root / "new.md").write_text("Dock the tool bar.\n")
    assert check(root).files == cold(root)


def test_workers_judge_as_the_caller_does(root, monkeypatch, judged):
    for name, value in {"ANALYSED_FOR_A_PROCESS": 1, "ANALYSED_IN_A_JOB": 2, "COUNTED_FOR_A_PROCESS": 1}.items():
        monkeypatch.setattr(workers, name, value)
    monkeypatch.setattr(loader, "FEW_SENTENCES", 0)
    monkeypatch.setattr("concordant.manual.preparer.cores", lambda: 2)
    monkeypatch.setattr("concordant.manual.manual.Pool", lambda *_: workers.Pool(background=True))
    (root / "concordant.toml").write_text('terms = ["door frame"]\n')
    (root / "more.md").write_text("Paint the doorframe.\n")
    result = check(root)
    assert not judged and len(result.findings) == 2
    assert result.files == cold(root)
    (root / "usage.md").unlink()
    assert len(check(root).findings) == 1


@pytest.mark.parametrize(
    ("questions", "sentences", "copies"),
    [(0, 0, 0), (499, 3000, 0), (3000, 3000, 3), (30_000, 30_000, 2), (100_000, 100_000, 0)],
)
def test_a_larger_manual_is_copied_to_fewer_workers(questions, sentences, copies):
    assert workers.copies_for(questions, sentences) == copies
