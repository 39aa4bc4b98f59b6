import subprocess
import sys

from concordant.analysis.english.dictionary import dictionary


def test_lean_tables_equal_the_librarys_own():
    lemmatizer, inflections = dictionary().Lemmatizer(), dictionary().Inflections()
    from lemminflect.codecs.InflectionLUCodec import InflectionLUCodec
    from lemminflect.codecs.LemmaLUCodec import LemmaLUCodec

    for lean, whole in (
        (lemmatizer.lemma_dict, LemmaLUCodec.load(lemmatizer.lemma_lu_fn)),
        (inflections.infl_dict, InflectionLUCodec.load(inflections.infl_lu_fn)),
    ):
        assert [word for word, entry in whole.items() if lean.get(word, {}) != entry] == []
        assert [lean.get(word, {}) for word in ("", "pum", "pump,noun", "zzz")] == [{}] * 4


def test_inflecting_does_not_import_spacy():
    program = "import sys; from concordant.analysis.english.inflection import *"
    program += "; print(inflect('go', 'VBN'), *sys.modules)"
    word, *modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert word == "gone" and "spacy" not in modules
