"""What an answer does to the manual, with the real parser."""

import random
from dataclasses import replace

import pytest

from concordant.analysis.learning.confirming import forced_by
from concordant.analysis.learning.describing import describe_rule
from concordant.analysis.parser.neural import NeuralParser
from concordant.analysis.text import Prose
from concordant.manual.actions.choices import choices
from concordant.manual.decisions.syntax import read_line, write_line
from concordant.manual.manual import Manual

OPEN = "Open the cabinet with the brass key."
BARS = ["Lock the tool bar.", "Open the tool bar.", "Show the tool bar.", "Print the tool bar."]


@pytest.mark.parametrize(
    ("title", "line", "modifiee"),
    [
        ("describes the cabinet", "attachment | Open the {cabinet} [with the brass key].", "cabinet"),
        ("how to open", "attachment | {Open} the cabinet [with the brass key].", "Open"),
    ],
)
def test_a_confirmed_reading_forces_the_parse(team, title, line, modifiee):
    team.write(OPEN)
    assert write_line(team.answer(OPEN, title)) == line
    assert (team.flagged(), team.modifiee("key")) == ([], modifiee)


def test_it_is_definite_evidence_for_other_sentences(team):
    def counts():
        return {
            link.word: link.score for link in team.manual.discourse.usage("key").modifiees if link.relation == "with"
        }

    team.write(OPEN)
    team.answer(OPEN, "how to open")
    as_means = counts()
    team.decisions.record(read_line("attachment | Open the {cabinet} [with the brass key]."))
    assert counts()["cabinet"] == pytest.approx(as_means["cabinet"] + 1)
    assert counts()["open"] == pytest.approx(as_means["open"] - 1)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("moved.md", "# Keys\n\n1. Open the *cabinet*\n   with the [brass key](keys.md)"),
        ("moved.html", "<html><body><p>Open the cabinet\nwith the <em>brass</em> key.</p></body></html>"),
        ("moved.rst", "Open the cabinet with\nthe *brass key*."),
    ],
)
def test_it_survives_moving_rewrapping_and_other_markup(team, name, text):
    team.write(OPEN)
    team.answer(OPEN, "describes the cabinet")
    team.write("Nothing is left.")
    team.write(text, name=name)
    assert team.flagged(name) == []
    sentence = team.manual.file(team.root / name).sentences[-1]
    assert team.manual.index.analysis(sentence).parse.forced.arcs == ((6, 2),)


def test_it_survives_a_parser_with_other_tokens_and_another_tree():
    prose, decision = Prose(OPEN), read_line("attachment | Open the {cabinet} [with the brass key].")
    spans = [token.span for token in NeuralParser().parse(prose).tokens]
    spans[:2] = [spans[0]._replace(end=spans[1].end)]
    parse = NeuralParser().parse_tokens(prose, spans)
    flat = replace(parse, tokens=tuple(token._replace(modifiee=0 if token.start else -1) for token in parse.tokens))
    assert forced_by(prose, flat, [decision]).arcs == ((5, 1),)


def test_it_lapses_when_the_words_change_and_returns_with_them(team):
    team.write(OPEN)
    team.answer(OPEN, "describes the cabinet")
    team.write(changed := "Open this cabinet with the brass key.")
    assert team.flagged() == [changed]
    team.write(OPEN)
    assert team.flagged() == []


def test_removing_it_restores_the_finding_and_the_parse(team):
    team.write(OPEN)
    before = team.findings(), team.modifiee("key")
    team.answer(OPEN, "describes the cabinet")
    team.decisions.remove(lambda _: True)
    assert (team.findings(), team.modifiee("key")) == before


def test_the_next_run_follows_an_answer_that_came_or_went_meanwhile(team):
    def next_run():
        with Manual(team.manual.config) as manual:
            manual.load()
            manual.loader.save()
            return manual.index.analysis(manual.file(team.root / "draft.md").sentences[0]).parse.forced.arcs

    team.write(OPEN)
    assert next_run() == ()
    team.answer(OPEN, "describes the cabinet")
    assert next_run() == next_run() == ((6, 2),)
    team.decisions.remove(lambda _: True)
    assert next_run() == ()


def test_lines_that_make_a_circle_still_give_a_tree(team):
    team.write(OPEN)
    lines = [
        "attachment | Open the {cabinet} [with the brass key].",
        "attachment | Open [the cabinet] with the brass {key}.",
    ]
    team.decisions.record(*map(read_line, lines))
    assert team.manual.check().problems == []
    assert (team.modifiee("key"), team.modifiee("cabinet")) != ("cabinet", "key")


def test_a_confirmed_part_of_speech_forces_the_tag(team):
    team.write("Backup the log.")
    assert write_line(team.answer("Backup the log.", "is a noun")) == "part-of-speech | noun | [Backup] the log."
    assert (
        team.manual.index.analysis(team.manual.file(team.root / "draft.md").sentences[0]).parse.tokens[0].pos == "NOUN"
    )


def test_a_dismissal_covers_one_finding_only(team):
    team.write(both := "The tool bar shows the user-name.", BARS[0])
    team.answer(both, "fine as written")
    assert [finding.prose.at(finding.words) for finding in team.findings()] == ["user-name", "tool bar"]


def test_a_preferred_spelling_makes_the_others_the_variants(team):
    team.write(BARS[0])
    team.answer(BARS[0], "Prefer this spelling")
    assert team.flagged() == []
    finding = next(finding for finding in team.findings("usage.md") if finding.sentence == "Click the toolbar.")
    assert finding.fixes[0].sentence == "Click the tool bar."
    assert finding.message.startswith('Your team prefers "tool bar" to "toolbar"')
    team.decisions.record(choices(team.manual, finding)[0].decision)
    assert team.flagged() == [BARS[0]]
    assert [*map(write_line, team.decisions.contents.decisions)] == ["prefer | toolbar"]


def test_the_glossary_outranks_a_preference(team):
    (team.root / "terms.csv").write_text("preferred\ntoolbar\n")
    (team.root / "concordant.toml").write_text('glossary = ["terms.csv"]\n')
    team.write(BARS[0])
    team.decisions.record(read_line("prefer | tool bar"))
    [finding] = team.findings()
    assert [choice.title for choice in choices(team.manual, finding)] == ["This is fine as written"]


def test_three_dismissals_quiet_those_words_and_nothing_else(team):
    team.write(*BARS, other := "Enter the user-name.")
    for done, sentence in enumerate(BARS[:3]):
        assert team.flagged() == [*BARS[done:], other]
        last = team.answer(sentence, "fine as written")
    assert team.flagged() == [other]
    [rule] = team.decisions.outcomes.rules()
    assert 'the words are "tool bar"' in describe_rule(rule)
    team.decisions.remove(last.__eq__)
    assert team.flagged() == [*BARS[2:], other]


def test_copies_of_one_sentence_teach_no_rule(team):
    team.write(BARS[0], f"- {BARS[0]}", f"> *{BARS[0]}*", BARS[1])
    team.answer(BARS[0], "fine as written")
    assert team.flagged() == [BARS[1]]


def test_lapsed_dismissals_teach_nothing(team):
    team.write(*BARS)
    for sentence in BARS[:3]:
        team.answer(sentence, "fine as written")
    team.write(*BARS[1:])
    assert team.flagged() == [BARS[3]]


@pytest.mark.parametrize(
    ("line", "modifiee"), [("Read the [error] {log} file.", "log"), ("Read the [error] log {file}.", "file")]
)
def test_a_confirmed_compound_forces_its_grouping(team, line, modifiee):
    team.write("Read the error log file.")
    team.decisions.record(read_line(f"compound | {line}"))
    assert team.modifiee("error") == modifiee


@pytest.mark.parametrize("seed", range(5))
def test_whatever_is_bracketed_by_hand_the_sentence_is_still_checked(team, seed):
    def bracketed(marks):
        return " ".join(marks[i].replace("_", word) if i in marks else word for i, word in enumerate(OPEN.split()))

    team.write(OPEN)
    choose = random.Random(seed).sample
    lines = [f"attachment | {bracketed(dict(zip(choose(range(7), 2), ('[_]', '{_}'), strict=True)))}" for _ in range(5)]
    tags = choose(["noun", "verb", "other", "symbol", "interjection", "punctuation", "name"], 3)
    lines += [f"part-of-speech | {tag} | {bracketed({choose(range(7), 1)[0]: '[_]'})}" for tag in tags]
    team.decisions.record(*map(read_line, lines))
    assert team.manual.check(strict=True).problems == []
    assert team.decisions.outcomes.rules() == []


def test_one_answer_makes_a_word_the_manuals_own(team, run):
    texts = ["Each paramter is read at night.", "Paramters are kept.", "The update is availabe now."]
    team.write(*texts)
    assert team.flagged() == texts
    decision = team.answer(texts[0], "own words")
    assert (write_line(decision), read_line("word | Paramter").subject) == ("word | paramter", decision.subject)
    assert team.flagged() == texts[2:]
    run("review", "draft.md", keys="w")
    assert run("check", "--format", "json", "draft.md").sentences == []
