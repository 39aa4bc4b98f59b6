import threading

import pytest

from concordant.analysis.editor.neural import NeuralEditor
from concordant.manual.manual import Manual
from concordant.manual.settings.config import load_config


@pytest.fixture
def asked(monkeypatch, tmp_path):
    """The sentences that reach the model."""
    monkeypatch.setenv("CONCORDANT_CACHE_DIR", str(tmp_path / ".cache"))
    (tmp_path / "one.md").write_text("Open the door. Open the door. The lid can removed.\n")
    (tmp_path / "two.md").write_text("Close the valve.\n")
    texts, real = [], NeuralEditor.proofread_many

    def noting(self, passages):
        texts.extend(prose.text for prose, _ in passages)
        return real(self, passages)

    monkeypatch.setattr(NeuralEditor, "proofread_many", noting)
    return texts


def test_the_editor_reads_only_the_pages_being_checked_and_each_sentence_once(asked, tmp_path):
    with Manual(load_config(tmp_path)) as manual:
        assert len(manual.check([tmp_path / "one.md"]).findings) == 1
    assert sorted(asked) == ["Open the door.", "The lid can removed."]
    (tmp_path / "one.md").write_text("Open the door. The lid can removed. Wait a minute.\n")
    with Manual(load_config(tmp_path)) as manual:
        manual.check()
    assert sorted(asked[2:]) == ["Close the valve.", "Wait a minute."]


def test_the_editor_reads_while_the_lock_is_free(asked, tmp_path, monkeypatch):
    noting, free = NeuralEditor.proofread_many, []
    with Manual(load_config(tmp_path)) as manual:

        def take_lock():
            with manual.lock:
                free.append(True)

        def beside_another_thread(self, passages):
            other = threading.Thread(target=take_lock, daemon=True)
            other.start()
            other.join(10)
            assert not other.is_alive()
            return noting(self, passages)

        monkeypatch.setattr(NeuralEditor, "proofread_many", beside_another_thread)
        assert not manual.check().problems
    assert free and len(asked) == 3


def test_a_sentence_that_the_editor_fails_on_is_named_and_the_rest_is_checked(asked, tmp_path, monkeypatch):
    noting = NeuralEditor.proofread_many

    def failing(self, passages):
        if any("valve" in prose.text for prose, _ in passages):
            raise RuntimeError("broken")
        return noting(self, passages)

    monkeypatch.setattr(NeuralEditor, "proofread_many", failing)
    with Manual(load_config(tmp_path)) as manual:
        result = manual.check()
    assert len(result.findings) == 1
    assert [problem.path.name for problem in result.problems] == ["two.md"]
