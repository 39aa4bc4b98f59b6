import random
from pathlib import Path

import pytest

from concordant.analysis.discourse import Discourse
from concordant.analysis.parser.parse import Arc, Break
from concordant.analysis.store.evidence import KEPT_CHEAP_ANSWERS, ManualView, shared
from concordant.analysis.store.selection import select, settled_relations
from concordant.analysis.store.store import Store
from concordant.analysis.syntax.collocations import Collocation, Lemma
from concordant.readers import read

WIPE, LENS, CLOTH = Lemma("wipe", "VERB"), Lemma("lens", "NOUN"), Lemma("cloth", "NOUN")
WIPE_WITH_CLOTH, LENS_WITH_CLOTH = Collocation(CLOTH, "with", WIPE), Collocation(CLOTH, "with", LENS)
DEFINITE = "Wipe/VERB/-1/root gently/ADV/0/advmod with/ADP/3/case cloth/NOUN/0/obl"
AMBIGUOUS = "Wipe/VERB/-1/root lens/NOUN/0/obj with/ADP/3/case cloth/NOUN/1/nmod"
RIVALS = {"arc_candidates": (Arc(1, "nmod", 0.55), Arc(0, "obl", 0.45))}


def store_of(*sentences):
    store = Store()
    for sentence in sentences:
        store.add(*sentence)
    return store


def test_a_definite_relation_scores_one_and_each_ambiguous_one_a_tenth(built):
    manual = ManualView(store_of(built(DEFINITE), built(AMBIGUOUS, cloth=RIVALS)))
    assert (manual.score(WIPE_WITH_CLOTH), manual.score(LENS_WITH_CLOTH)) == (1.1, 0.1)


def test_a_sentence_is_no_evidence_for_itself_and_copies_count_once(built):
    sentence = built(DEFINITE)
    store = store_of(sentence, sentence)
    assert (ManualView(store).score(WIPE_WITH_CLOTH), ManualView(store, sentence[0]).score(WIPE_WITH_CLOTH)) == (1, 0)
    store.remove(sentence[0])
    assert ManualView(store).score(WIPE_WITH_CLOTH) == 1


def test_a_broken_sentence_gives_wording_but_no_relations(built):
    manual = ManualView(store_of(built(DEFINITE, [Break(2, "missing", 0.99, (("is", 0.99),))])))
    assert (manual.score(WIPE_WITH_CLOTH), len(manual.phrase(["gently", "with", "cloth"]))) == (0, 1)


def test_a_query_on_a_common_word_is_worked_out_once_however_many_others_follow(built):
    store, asked = store_of(*(built(DEFINITE.replace("cloth", letter * 3)) for letter in "abcdefghijkl")), []

    @shared
    def uses_of(manual, word):
        asked.append(word)
        return manual.form(word)

    for word in ("gently", *map(str, range(2 * KEPT_CHEAP_ANSWERS)), "gently"):
        uses_of(ManualView(store), word)
    assert asked.count("gently") == 1 and len(store.cheap_answers) <= KEPT_CHEAP_ANSWERS + 1
    store.add(*built(DEFINITE))
    assert len(uses_of(ManualView(store), "gently")) == 13


def test_evidence_marks_the_words_of_a_repeated_phrase(built):
    (example,) = ManualView(store_of(built(DEFINITE))).phrase(["wipe", "gently", "with"]).examples()
    assert [example.prose.at(span) for span in example.words] == ["Wipe", "gently", "with"]


@pytest.mark.parametrize(
    ("evidence", "modifiee"), [(DEFINITE, 0), (DEFINITE.replace("cloth", "fabric"), 0), ("Go/VERB/-1/root", 1)]
)
def test_selection_follows_identical_and_similar_collocations(built, evidence, modifiee):
    prose, parse = built(AMBIGUOUS, cloth=RIVALS)
    store = store_of((prose, parse), built(evidence))
    assert select(parse, ManualView(store, prose)).tokens[3].modifiee == modifiee


def test_a_glossary_synonym_counts_as_similar(built):
    store = store_of(built(DEFINITE.replace("cloth", "swab")))
    assert not ManualView(store).similar(WIPE_WITH_CLOTH)
    assert ManualView(store, house_synonyms={"cloth": frozenset({"swab"})}).similar(WIPE_WITH_CLOTH)


def test_only_the_selected_reading_joins_the_second_layer(built):
    manual = ManualView(store_of(built(AMBIGUOUS, cloth=RIVALS), built(DEFINITE.replace("cloth", "fabric"))))
    assert (len(settled_relations(manual, WIPE_WITH_CLOTH)), len(settled_relations(manual, LENS_WITH_CLOTH))) == (1, 0)


@pytest.fixture(scope="module")
def sentences():
    pages = sorted((Path(__file__).parents[2] / "examples").glob("*.md"))
    return [sentence for page in pages for sentence in read(page.read_text("utf-8"), "markdown").sentences]


def test_removing_every_sentence_leaves_nothing(parser, sentences):
    store = store_of(*((sentence.prose, parser.parse(sentence.prose)) for sentence in sentences))
    assert len(store.links.texts) > 100
    for sentence in sentences:
        store.remove(sentence.prose)
    assert store.dump() == Store().dump() and not ManualView(store).form("the")


@pytest.mark.parametrize("seed", range(3))
def test_analyses_do_not_depend_on_order_or_history(parser, sentences, seed):
    def analyses(discourse):
        return [discourse.analyse(sentence.prose, sentence.kind, strict=True) for sentence in present]

    chance, live, present = random.Random(seed), Discourse(parser), []
    for _ in range(6):
        for sentence in chance.sample(sentences, 50):
            live.add(sentence.prose, parser.parse(sentence.prose))
            present.append(sentence)
        analyses(live)
        for _ in range(20):
            live.remove(present.pop(chance.randrange(len(present))).prose)
    fresh = Discourse(parser)
    for sentence in chance.sample(present, len(present)):
        fresh.add(sentence.prose, parser.parse(sentence.prose))
    assert any(analysis.findings for analysis in analyses(fresh))
    assert analyses(live) == analyses(fresh)
    assert live.usage("valve") == fresh.usage("valve")
