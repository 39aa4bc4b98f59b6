import random
import subprocess
import sys
from contextlib import closing

import pytest

from concordant.analysis.parser.neural import NeuralParser
from concordant.analysis.text import Prose
from concordant.manual.manual import Manual
from concordant.manual.runtime import parsing
from concordant.manual.runtime.cache import Cache
from concordant.manual.runtime.pool import Pool
from concordant.manual.settings.config import load_config

USAGE = "".join(f"{verb} the toolbar.\n\n" for verb in ("Click", "Hide", "Move", "Show", "Lock"))


@pytest.fixture
def root(tmp_path, monkeypatch):
    monkeypatch.setenv("CONCORDANT_CACHE_DIR", str(tmp_path / "cache"))
    root = tmp_path / "manual"
    root.mkdir()
    (root / "usage.md").write_text(USAGE)
    (root / "draft.md").write_text("# Draft\n\nOpen the tool bar.\n")
    return root


@pytest.fixture
def parsed(monkeypatch):
    """The sentences that reach the model."""
    parsing._check_model()
    texts, parse = [], NeuralParser.parse_many
    monkeypatch.setattr(
        NeuralParser, "parse_many", lambda self, job: texts.extend(prose.text for prose, _ in job) or parse(self, job)
    )
    return texts


def check(root, *paths):
    with Manual(load_config(root)) as manual:
        return manual.check(paths or None)


def test_evidence_comes_from_the_whole_manual(root):
    result = check(root, root / "draft.md")
    [finding] = result.findings
    assert (finding.start, finding.end) == ((3, 10), (3, 18))
    assert {evidence.path for evidence in finding.evidence} == {root / "usage.md"}
    assert (result.summary.files, result.summary.sentences) == (1, 2)


WARM = """
import sys
from pathlib import Path
from concordant.manual.manual import Manual
from concordant.manual.settings.config import load_config
manual = Manual(load_config(Path(sys.argv[1])))
print(len(manual.check().findings), manual.index.loaded, {"spacy", "onnxruntime", "networkx"} & set(sys.modules))
"""


def test_warm_check_is_equal_and_neither_loads_nor_imports_the_model(root):
    assert check(root) == check(root)
    assert subprocess.check_output([sys.executable, "-c", WARM, root], text=True).split() == ["1", "False", "set()"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("usage.md", "Nothing is here.\n"),
        ("concordant.toml", '[rules]\ninconsistent-term = "off"\n'),
        ("concordant.toml", 'terms = ["tool bar"]\n'),
        (".gitignore", "usage.md\n"),
    ],
)
def test_remembered_results_do_not_outlive_a_change_elsewhere(root, name, text):
    assert check(root, root / "draft.md").findings
    (root / name).write_text(text)
    assert not check(root, root / "draft.md").findings


@pytest.mark.parametrize(("copies", "versions", "findings"), [(3, 1, 3), (8, 1, 0), (1, 8, 8)])
def test_a_sentence_that_outnumbers_the_rival_form_is_no_departure(root, copies, versions, findings):
    (root / "draft.md").unlink()
    (root / "usage.md").unlink()
    for version in range(versions):
        (root / f"{version}.md").write_text(USAGE + "Open the tool bar.\n\n" * copies)
    with Manual(load_config(root)) as manual:
        assert len(manual.check().findings) == findings


def test_only_new_sentences_are_parsed(root, parsed):
    check(root)
    parsed.clear()
    (root / "draft.md").write_text("# Draft\n\nOpen the\n*tool* bar. Shut the door.\n")
    with Manual(load_config(root)) as manual:
        assert manual.check().findings  # Its rewrite is parsed too, and was cached.
        manual.set_buffer(root / "usage.md", USAGE + "Shut the lid.\n", "markdown")
    assert parsed == ["Shut the door.", "Shut the lid."]


def test_workers_give_the_same_parses(tmp_path, monkeypatch, parsed):
    monkeypatch.setattr(parsing, "SENTENCES_FOR_A_PROCESS", 1)
    proses = [Prose("Open the door."), Prose("Close the lid with the the key.")]
    with closing(Cache(tmp_path / "a")) as one, closing(Cache(tmp_path / "b")) as other, closing(Pool(True)) as pool:
        far = parsing.CachingParser(one).parse_many(proses, pool=pool)
        assert not parsed
        assert far == {prose: parsing.CachingParser(other).parse(prose) for prose in proses}


def test_a_rehearsal_leaves_nothing_to_parse_and_changes_no_finding(root, parsed):
    path, text = root / "draft.md", "The file can deleted later.\n"
    with Manual(load_config(root)) as manual:
        before = manual.check()
        manual.load()
        manual.preparer.rehearse(manual.pages.preview(path, text, "markdown"), False, lambda: True)
        assert "The file can be deleted later." in parsed
        assert manual.checker.file(manual.file(path), False).findings == tuple(before.findings)
        parsed.clear()
        assert manual.checker.file(manual.set_buffer(path, text, "markdown"), False).findings
    assert parsed == []


def test_bad_file_and_bad_sentence_leave_the_rest(root):
    (root / "binary.md").write_bytes(bytes(range(256)) * 4)
    (root / "long.md").write_text("Open the door.\n\nUse " + "it, " * 400 + "or this.\n")
    result = check(root)
    assert [(problem.path.name, problem.position) for problem in result.problems] == [
        ("binary.md", None),
        ("long.md", (3, 1)),
    ]
    assert len(result.findings) == 1


def test_corrupt_cache_changes_nothing(root):
    expected = check(root)
    Cache().path.write_bytes(b"x" * 5000)
    assert check(root) == expected


@pytest.mark.parametrize("seed", range(5))
def test_history_leaves_no_trace(root, seed):
    chance = random.Random(seed)
    sentences = [*USAGE.split("\n\n"), "Open the tool bar.", "Dock the tool bar.", "Open the the door."]
    buffers = {}
    with Manual(load_config(root), background=True) as manual:
        for _ in range(40):
            path, text = root / f"{chance.choice('abcd')}.md", "\n\n".join(chance.choices(sentences, k=4))
            match chance.randrange(5):
                case 0:
                    path.write_text(text)
                case 1:
                    path.unlink(missing_ok=True)
                case 2:
                    manual.set_buffer(path, buffers.setdefault(path, text), "markdown")
                case 3:
                    buffers.pop(path, None)
                    manual.drop_buffer(path)
                case 4:
                    manual.refresh()
        manual.refresh()
        live = manual.check()
    for path, text in buffers.items():
        path.write_bytes(text.encode())
    assert live == check(root)
