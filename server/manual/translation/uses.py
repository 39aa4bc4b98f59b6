"""Where a manual first uses each inconsistently translated term, which is where its one finding goes."""

from weakref import WeakKeyDictionary

from ...analysis.text import Span
from ...analysis.translation.languages.english import english_tree, squashed
from ...analysis.translation.terms.vocabulary import Vocabulary, key_of_term, term_runs
from ...readers import Sentence
from ..files import File
from ..index import Index

_Use = tuple[Sentence, Span]


class FirstUses:
    """Use it under the manual's lock. Each file's answers last as long as the file, so an edit costs little."""

    def __init__(self, index: Index) -> None:
        self._index = index
        self._vocabularies: dict[str, Vocabulary] = {}
        self._keys: list[str] = []
        self._texts: WeakKeyDictionary[File, list[str]] = WeakKeyDictionary()
        self._found: WeakKeyDictionary[File, dict[str, _Use | None]] = WeakKeyDictionary()

    def in_sentence(
        self, vocabularies: dict[str, Vocabulary], file: File, sentence: Sentence
    ) -> list[tuple[str, Span]]:
        text = squashed(sentence.prose.text)
        return [
            (key, use[1])
            for key in self._inconsistent(vocabularies)
            if _may_hold(text, key) and (use := self._in_file(file, key)) and use[0] == sentence
            if (first := self._first_file(key)) and first.path == file.path
        ]

    def sentences(self, vocabularies: dict[str, Vocabulary]) -> list[tuple[File, Sentence]]:
        files = ((key, self._first_file(key)) for key in self._inconsistent(vocabularies))
        return list(dict.fromkeys((file, use[0]) for key, file in files if file and (use := self._in_file(file, key))))

    def _inconsistent(self, vocabularies: dict[str, Vocabulary]) -> list[str]:
        if vocabularies is not self._vocabularies:
            self._vocabularies = vocabularies
            self._keys = sorted(
                {key for each in vocabularies.values() for key, term in each.terms.items() if term.competing}
            )
        return self._keys

    def _first_file(self, key: str) -> File | None:
        files = self._index.places.files
        return next((files[path] for path in sorted(files, key=str) if self._in_file(files[path], key)), None)

    def _in_file(self, file: File, key: str) -> _Use | None:
        if file not in self._found:
            self._texts[file], self._found[file] = [squashed(sentence.prose.text) for sentence in file.sentences], {}
        found = self._found[file]
        if key not in found:
            likely = (
                each for each, text in zip(file.sentences, self._texts[file], strict=True) if _may_hold(text, key)
            )
            found[key] = next(((each, span) for each in likely if (span := self._span(each, key))), None)
        return found[key]

    def _span(self, sentence: Sentence, key: str) -> Span | None:
        if sentence.prose not in self._index.discourse:
            return None
        tree = english_tree(sentence.prose.text, [(0, self._index.parser.parse(sentence.prose))])
        return next((tree.span(run) for run in term_runs(tree) if key_of_term(tree, run) == key), None)


def _may_hold(text: str, key: str) -> bool:
    return key.removesuffix("y") in text  # "library" is in "libraries".
