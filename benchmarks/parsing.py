"""The parser's accuracy, and our counterparts of Nasukawa's figures.

Run from the repository's root: python -m benchmarks.parsing TREEBANKS MANUAL
TREEBANKS holds ewt/en_ewt-ud-test.conllu and ctetex/en_ctetex-ud-test.conllu. docs/figures.md has the method.
"""

import argparse
from collections import Counter
from collections.abc import Iterable
from functools import partial
from itertools import groupby
from pathlib import Path
from random import Random

from concordant.analysis.english.words import BE
from concordant.analysis.parser.inference import Model
from concordant.analysis.parser.neural import NeuralParser
from concordant.analysis.parser.parse import Parse
from concordant.analysis.rules.sentence.attachment.attachments import PREPOSITION, questions
from concordant.analysis.store.completion import HEURISTIC, complete
from concordant.analysis.store.evidence import ManualView
from concordant.analysis.store.selection import preferences, select
from concordant.analysis.store.store import Store
from concordant.analysis.syntax.collocations import Collocation, lemma_of, markers
from concordant.analysis.text import Prose, Span
from training.evaluate import accuracy, parse_trees
from training.manuals import sentences_of
from training.treebank import Tree, read_trees, without_word

SIZES = (10, 20, 50, 100, 300, 791)
Sentences = list[tuple[Prose, Parse]]


def store_of(sentences: Iterable[tuple[Prose, Parse]]) -> Store:
    store = Store()
    for sentence in sentences:
        store.add(*sentence)
    return store


def share(part: int, whole: int) -> str:
    return f"{100 * part / max(whole, 1):.1f}% ({part} of {whole})"


def selection(name: str, trees: list[Tree], sentences: Sentences) -> None:
    store = store_of(sentences)
    selected = [select(parse, ManualView(store, prose)) for prose, parse in sentences]
    print(f"{name}, parser alone:   {accuracy(trees, [parse for _, parse in sentences])}")
    print(f"{name}, with selection: {accuracy(trees, selected)}")
    tallies: dict[str, Counter[str]] = {"all words": Counter(), "prepositional and -ing phrases": Counter()}
    for tree, (prose, parse) in zip(trees, sentences, strict=True):
        marked = markers(parse.tokens)
        for index, token in enumerate(parse.tokens):
            values, gold = preferences(parse, index, ManualView(store, prose)), tree.heads[index] - 1
            if len(set(values.values())) > 1 and any(arc.modifiee == gold for arc in values):
                is_prepositional = token.relation in ("obl", "nmod") and index in marked
                is_ing = token.relation in ("acl", "advcl") and token.tag == "VBG"
                by_manual = max(values, key=values.__getitem__).modifiee == gold
                for tally in [*tallies.values()][: 1 + (is_prepositional or is_ing)]:
                    tally.update(decided=1, manual=by_manual, parser=token.modifiee == gold)
    for words, tally in tallies.items():
        right, by_parser = (share(tally[who], tally["decided"]) for who in ("manual", "parser"))
        print(f"{name}, {words}, where the discourse decides: right {right}; parser {by_parser}")


def completion(name: str, trees: list[Tree], sentences: Sentences) -> None:
    """Table 4. Drop one function word, cut there, and score the result against the heuristics alone."""
    store, parser, random = store_of(sentences), NeuralParser(), Random(1)
    outcomes: Counter[tuple[str, str]] = Counter()
    for tree, (original, _) in zip(trees, sentences, strict=True):
        places = [
            i
            for i, word in enumerate(tree.words[1:-1], 1)
            if word.text in (*BE, "to", "of") and i + 1 not in tree.heads
        ]
        if not places:
            continue
        cut = random.choice(places)
        damaged = without_word(tree, cut)
        text, starts = damaged.text()
        spans = [Span(start, start + len(word.text)) for start, word in zip(starts, damaged.words, strict=True)]
        reparse = partial(parser.parse_tokens, Prose(text), spans)
        parse = reparse()
        ours, plain = (
            complete(parse, [cut], manual, reparse) for manual in (ManualView(store, original), ManualView(Store()))
        )
        helped = any(change.level != HEURISTIC for change in ours.changes)
        gain = accuracy([damaged], [ours.parse]).uas - accuracy([damaged], [plain.parse]).uas
        outcome = "unified" if ours.unified else "partly joined" if helped else "not changed"
        outcomes[outcome, "better" if gain > 0 else "worse" if gain < 0 else "even"] += 1
    for outcome, rows in groupby(sorted(outcomes.items()), key=lambda row: row[0][0]):
        counts = {effect: count for (_, effect), count in rows}
        print(f"{name}, Table 4, {outcome}: {share(sum(counts.values()), outcomes.total())} {counts}")


def repetition(sentences: Sentences) -> None:
    """Table 1."""
    words = Counter(lemma_of(t) for _, parse in sentences for t in parse.tokens if t.is_content or t.pos == "PRON")
    for pos in ("NOUN", "VERB", "ADJ", "ADV", "PRON", "all"):
        counts = [count for lemma, count in words.items() if pos in (lemma.pos, "all")]
        twice, five = (100 * sum(count for count in counts if count >= least) / sum(counts) for least in (2, 5))
        print(f"Table 1, {pos}: two or more times {twice:.1f}%, five or more {five:.1f}%, of {sum(counts)} words")


def collocations(sentences: Sentences) -> None:
    """Figure 1."""
    for size in SIZES:
        found: list[bool] = []
        for start in range(0, len(sentences) - size + 1, size):
            part = sentences[start : start + size]
            store = store_of(part)
            for prose, parse in part:
                manual, lemmas = ManualView(store, prose), [lemma_of(token) for token in parse.tokens]
                for question in (each for each in questions(parse) if each.shape == PREPOSITION):
                    pair = [
                        Collocation(lemmas[question.modifier], question.relation, lemmas[i])
                        for i in (question.near, question.far)
                    ]
                    found += [any(manual.score(each) or manual.similar(each) for each in pair)] * parse.tokens[
                        question.modifier
                    ].is_content
        print(f"Figure 1, {size} sentences: {share(sum(found), len(found))}")


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments.add_argument("treebanks", type=Path)
    arguments.add_argument("manual", type=Path)
    args = arguments.parse_args()
    for name in ("ewt", "ctetex"):
        trees = read_trees(args.treebanks / name / f"en_{name}-ud-test.conllu")
        sentences = list(zip((Prose(tree.text()[0]) for tree in trees), parse_trees(trees, Model()), strict=True))
        selection(name, trees, sentences)
        if name == "ctetex":
            completion(name, trees, sentences)
    parser = NeuralParser()
    sentences = [(prose, parser.parse(prose)) for prose in dict(sentences_of(args.manual))]
    repetition(sentences)
    collocations(sentences)


if __name__ == "__main__":
    main()
