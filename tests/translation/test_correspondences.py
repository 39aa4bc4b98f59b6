"""The paper's procedures, on trees that are given rather than parsed."""

from hypothesis import given, settings
from hypothesis import strategies as st

from concordant.analysis.text import Span
from concordant.analysis.translation.aligning.candidates import Candidate, Origin
from concordant.analysis.translation.aligning.phrases import link_phrases
from concordant.analysis.translation.aligning.words import WordLink, link_words
from concordant.analysis.translation.tree import Node, Run, Tree, node_modifiees


def tree(written, parsed=True):
    """Letters, each followed by the letter that it modifies: "a ba" hangs b from a."""
    words = written.split()
    text = "".join(word[0] for word in words)
    heads = [text.index(word[1]) if word[1:] else -1 for word in words]
    nodes = (Node(Span(n, n + 1), text[n], text[n], "NOUN", modifiee=head) for n, head in enumerate(heads))
    return Tree(text, tuple(nodes), parsed)


def runs(source, target, written):
    return [(Run(*[source.text.index(a)] * 2), Run(*[target.text.index(b)] * 2)) for a, b in written.split()]


def words(source, target, candidates, wrong="", parsed=True):
    source, target = tree(source), tree(target, parsed)
    given = [Candidate(*pair, Origin.DICTIONARY) for pair in runs(source, target, candidates)]
    found = link_words(source, target, given, runs(source, target, wrong))
    return {source.surface(link.source) + target.surface(link.target): link.kind for link in found}


def phrases(source, target, links):
    source, target = tree(source), tree(target)
    given = [WordLink(*pair, "WA", Origin.DICTIONARY) for pair in runs(source, target, links)]
    return {
        "".join([*map(source.surface, phrase.source), *map(target.surface, phrase.target)]): phrase.kind
        for phrase in link_phrases(source, target, given)
    }


def test_wx_takes_the_candidate_nearest_to_a_link():
    # The paper's Figure 3: k has the candidates T and P, and i hangs from k as R hangs from P.
    found = words("y ky ik", "B CB TB AC PA RP", "yC iR kT kP")
    assert found == {"yC": "WA", "iR": "WA", "kP": "WX"}


def test_wx_leaves_a_tie_and_a_distant_candidate_alone():
    assert words("a ba ca", "A BA CA", "aA bB bC") == {"aA": "WA"}
    assert words("a ba ca", "A XA YX BY CB", "aA bB bC") == {"aA": "WA"}


def test_ws_links_lone_leaves_only():
    assert words("a ba", "A BA", "aA") == {"aA": "WA", "bB": "WS"}
    assert words("a ba", "A BA CB", "aA") == {"aA": "WA"}
    assert words("a ba", "A B", "aA", parsed=False) == {"aA": "WA"}


def test_wz_takes_what_is_left():
    found = words("a ba xa yx zy cz", "A BA XA YX ZY CZ", "aA bB bC cB cC")
    assert found == {"aA": "WA", "bB": "WX", "cC": "WZ"}


def test_refused_link_does_not_come_back_by_structure():
    assert words("a ba", "A BA", "aA bB", wrong="bB") == {"aA": "WA"}


def test_phrase_classes():
    assert phrases("a ba", "A BA", "aA bB") == {"abAB": "MIN"}
    assert phrases("a xa bx", "A BA", "aA bB") == {"axbAB": "LTX"}
    assert phrases("a xa bx ca", "A BA CA", "aA bB cC") == {"axbAB": "LTY", "acAC": "MIN"}
    assert phrases("a ba", "B AB", "aA bB")["abBA"] == "OTHER"  # The direction differs.


def test_open_phrase_is_merged_until_it_is_closed():
    assert phrases("a ba ca", "A BA CB", "aA bB cC") == {"abcABC": "OTHER"}


def test_phrases_that_share_a_plain_node_are_merged():
    assert phrases("a xa bx cx", "A BA CA", "aA bB cC") == {"axbcABC": "OTHER"}


def test_open_paths():
    assert phrases("a xa bx yx", "A BA", "aA bB") == {"axbyAB": "OTHER"}  # The pivot is no anchor.
    assert phrases("a ba xb", "A BA YB", "aA bB") == {"abAB": "MIN", "bxBY": "OTHER"}


def test_assumed_link_between_roots_makes_no_trusted_phrase():
    assert phrases("a ba", "A BA", "bB") == {"abAB": "OTHER"}


def test_function_word_at_the_root_leaves_one_root():
    assert node_modifiees([3, 2, 3, -1], [0, 1, 2]) == [2, 2, -1]


@st.composite
def trees(draw, letters):
    size = draw(st.integers(2, len(letters)))
    written = [letters[0]] + [letters[n] + letters[draw(st.integers(0, n - 1))] for n in range(1, size)]
    return tree(" ".join(draw(st.permutations(written))))


@settings(max_examples=200, deadline=None, derandomize=True)
@given(trees("abcdefgh"), trees("ABCDEFGH"), st.data())
def test_links_are_apart_and_phrases_cover_both_trees(source, target, data):
    def some_run(tree):
        last = len(tree.nodes) - 1
        return st.tuples(st.integers(0, last), st.booleans()).map(lambda at: Run(at[0], min(sum(at), last)))

    candidate = st.builds(Candidate, some_run(source), some_run(target), st.just(Origin.COUNTS))
    links = link_words(source, target, data.draw(st.lists(candidate, min_size=1, max_size=9)))
    found = link_phrases(source, target, links)
    for side, own in enumerate((source, target)):
        linked = [index for link in links for index in link[side].indexes]
        assert len(linked) == len(set(linked))
        if 0 < len(linked) < len(own.nodes):
            assert {index for phrase in found for run in phrase[side] for index in run.indexes} == set(
                range(len(own.nodes))
            )
    for phrase in found:
        if phrase.kind != "OTHER":
            assert all((link.source in phrase.source) == (link.target in phrase.target) for link in links)
