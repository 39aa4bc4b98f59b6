import random
import subprocess
import sys

import lemminflect
import pytest

from concordant.analysis.english.dictionary import _rows, guessed_lemma, listed_form, listed_lemmas
from concordant.analysis.english.inflection import inflect


def test_the_table_says_what_the_library_says():
    words = [row.partition("\t")[0] for row in random.Random(1).sample(_rows(), 2000)]
    for word in [*words, "be", "is", "can", "data", "", "pum", "pump\tNOUN=pump", "zzz"]:
        assert listed_lemmas(word) == {pos: list(lemmas) for pos, lemmas in lemminflect.getAllLemmas(word).items()}
        for tag in ("NNS", "VBD", "VBG", "VBN", "VBZ"):
            assert listed_form(word, tag) == next(iter(lemminflect.getInflection(word, tag, inflect_oov=False)), None)


@pytest.mark.parametrize(
    ("lemma", "tag", "form"),
    [
        ("unmap", "VBN", "unmapped"),
        ("hot-swap", "VBG", "hot-swapping"),
        ("respawn", "NNS", "respawns"),
        ("grep", "VBD", "grepped"),
        ("deserialize", "VBG", "deserializing"),
        ("stringify", "VBN", "stringified"),
        ("stringify", "VBZ", "stringifies"),
        ("Webhook", "NNPS", "Webhooks"),
        ("cryptanalysis", "NNS", "cryptanalyses"),
    ],
)
def test_a_word_that_is_not_listed(lemma, tag, form):
    assert listed_form(lemma.lower(), tag) is None
    assert inflect(lemma, tag) == form


def test_inflecting_does_not_import_spacy():
    program = "import sys; from concordant.analysis.english.inflection import *"
    program += "; print(inflect('go', 'VBN'), inflect('grep', 'VBN'), *sys.modules)"
    listed, unlisted, *modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert (listed, unlisted) == ("gone", "grepped") and "spacy" not in modules


@pytest.mark.parametrize(
    ("word", "pos", "lemma"),
    [
        ("grepped", "VERB", "grep"),
        ("unmapped", "VERB", "unmap"),
        ("memoizing", "VERB", "memoize"),
        ("templated", "VERB", "template"),
        ("sharding", "VERB", "shard"),
        ("stringifies", "VERB", "stringify"),
        ("mutexes", "NOUN", "mutex"),
        ("subclasses", "NOUN", "subclass"),
    ],
)
def test_the_lemma_of_an_unlisted_word(word, pos, lemma):
    assert guessed_lemma(word, pos) == lemma
