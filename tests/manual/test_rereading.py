import threading

import pytest

from concordant.analysis.second_reader.reader import NeuralReader
from concordant.manual.manual import Manual
from concordant.manual.settings.config import load_config

DRAFT = "The file can deleted later. Open the door. The server must restarted daily.\n"


@pytest.fixture
def root(tmp_path, monkeypatch):
    monkeypatch.setenv("CONCORDANT_CACHE_DIR", str(tmp_path / "cache"))
    (tmp_path / "manual").mkdir()
    (tmp_path / "manual" / "draft.md").write_text(DRAFT)
    return tmp_path / "manual"


def watch(monkeypatch, note):
    read = NeuralReader.read
    monkeypatch.setattr(NeuralReader, "read", lambda self, words: note(words) or read(self, words))


def test_only_suspects_and_their_repairs_are_read_and_only_once(root, monkeypatch):
    texts = []
    watch(monkeypatch, lambda words: texts.append(" ".join(word.text for word in words)))
    with Manual(load_config(root)) as manual:
        assert len(manual.check().findings) == 2
    assert {"The file can deleted later .", "The file can be deleted later ."} <= set(texts)
    assert "Open the door ." not in texts and len(texts) == len(set(texts))
    texts.clear()
    (root / "other.md").write_text("Close the door.\n")
    with Manual(load_config(root)) as manual:
        assert len(manual.check().findings) == 2
    assert texts == []


def test_beside_an_editor_the_manual_takes_edits_while_a_sentence_is_read(root, monkeypatch):
    edits = []

    def type_meanwhile(_):
        typing = threading.Thread(
            target=manual.set_buffer, args=(root / "new.md", f"Open door {len(edits)}.\n", "text")
        )
        typing.start()
        typing.join(30)
        edits.append(not typing.is_alive())

    with Manual(load_config(root), background=True) as manual:
        manual.load()
        watch(monkeypatch, type_meanwhile)
        assert len(manual.checker.file(manual.file(root / "draft.md"), False).findings) == 2
    assert edits and all(edits)


def test_a_first_answer_leaves_out_what_the_second_reader_has_not_read(root, monkeypatch):
    read = []
    watch(monkeypatch, read.append)
    with Manual(load_config(root), background=True) as manual:
        manual.load()
        file = manual.file(root / "draft.md")
        assert [prose.text for prose in manual.preparer.ready(file, False, {})] == ["Open the door."]
        assert not read
        manual.checker.file(file, False)
        assert len(manual.preparer.ready(file, False, {})) == 3
