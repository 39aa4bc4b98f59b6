"""Small memories of our own, and the command line on them."""

import json
import subprocess
import sys
from contextlib import closing

import pytest

from concordant.analysis.text import Prose
from concordant.analysis.translation.aligning.pairs import Passages
from concordant.manual.runtime.cache import Cache
from concordant.manual.translation.aligning import align_memory

# "tray" is a Fach four times and a Schublade four times; "toolbar" is always a Werkzeugleiste.
GERMAN = {
    "Open the tray.": "Öffnen Sie das Fach.",
    "Clean the tray.": "Reinigen Sie das Fach.",
    "The tray is empty.": "Das Fach ist leer.",
    "Put paper in the tray.": "Legen Sie Papier in das Fach.",
    "Open the tray slowly.": "Ziehen Sie die Schublade langsam heraus.",
    "Clean the tray weekly.": "Säubern Sie die Schublade wöchentlich.",
    "Never force the tray.": "Drücken Sie die Schublade nie gewaltsam.",
    "Put labels in the tray.": "Füllen Sie Etiketten in die Schublade.",
    "Click the toolbar.": "Klicken Sie auf die Werkzeugleiste.",
    "Hide the toolbar before you print.": "Verbergen Sie die Werkzeugleiste vor dem Drucken.",
    "The toolbar shows the icons.": "Die Werkzeugleiste zeigt die Symbole.",
    "Close all toolbars.": "Schließen Sie alle Werkzeugleisten.",
    "Move the toolbar to the left.": "Verschieben Sie die Werkzeugleiste nach links.",
    "Lock the toolbar.": "Sperren Sie die Werkzeugleiste.",
}
JAPANESE = {
    "Delete the file.": "ファイルを削除します。",
    "You can delete a file at any time.": "ファイルはいつでも削除できます。",
    "Save the image in a new folder.": "画像を新しいフォルダに保存します。",
    "Restart the printer.": "プリンターを再起動します。",
}


def po_text(pairs, language="de"):
    header = f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n"Content-Type: text/plain; charset=UTF-8\\n"\n'
    quote = lambda text: json.dumps(text, ensure_ascii=False)  # noqa: E731
    return header + "".join(f"\nmsgid {quote(source)}\nmsgstr {quote(target)}\n" for source, target in pairs.items())


@pytest.fixture
def po():
    return po_text


@pytest.fixture
def german():
    return dict(GERMAN)


@pytest.fixture
def japanese():
    return dict(JAPANESE)


@pytest.fixture
def aligned():
    """Aligns pairs of plain sentences with the real parsers."""

    def run(pairs, language, **options):
        entries = [Passages(language, (Prose(source),), (Prose(target),)) for source, target in pairs.items()]
        with closing(Cache()) as cache:
            return align_memory(entries, cache, **options)[language]

    return run


@pytest.fixture
def links():
    return lambda pair: {pair.source.surface(word.source): pair.target.surface(word.target) for word in pair.words}


@pytest.fixture
def root(tmp_path):
    """A manual that has been translated into German."""
    (tmp_path / "concordant.toml").write_text('memories = ["po/*.po"]\n')
    (tmp_path / "po").mkdir()
    (tmp_path / "po" / "de.po").write_text(po_text(GERMAN), "utf-8")
    sentences = [sentence for sentence in GERMAN if sentence != "Lock the toolbar."]
    (tmp_path / "a.md").write_text("\n\n".join(sentences[:6]) + "\n")
    (tmp_path / "b.md").write_text("\n\n".join(sentences[6:]) + "\n")
    return tmp_path


@pytest.fixture
def run(root):
    """`before` is Python that the process runs first."""

    def run(*arguments, keys="", before=""):
        script = f"import sys\n{before}\nfrom concordant.cli import main\nsys.exit(main())"
        command = [sys.executable, "-X", "utf8", "-c", script, *arguments]
        return subprocess.run(command, cwd=root, input=keys, capture_output=True, encoding="utf-8", timeout=300)

    return run
