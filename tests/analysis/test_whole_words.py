import pytest

from concordant.analysis.syntax.whole_words import whole_words
from concordant.analysis.text import Prose

SENTENCES = (
    "Join the Wi-Fi network first.",
    "The Wi-Fi network needs a password.",
    "Restart the Wi-Fi network at night.",
    "Each robot has a Wi-Fi card.",
    "The I/O board is small.",
    "Remove the I/O board now.",
    "Clean the I/O board often.",
    "The robot has a real-time clock.",
    "Set the time first.",
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Fit the OAK-D-Pro camera.", "Fit the OAK-D-Pro camera ."),
        ("Use TCP/IP for input/output.", "Use TCP/IP for input / output ."),
        ("Keep pre- and post-flight logs - all of them.", "Keep pre- and post-flight logs - all of them ."),
    ],
)
def test_what_is_one_word(parser, text, words):
    tokens = whole_words(parser.parse(Prose(text))).tokens
    assert [token.text for token in tokens] == [text[token.start : token.end] for token in tokens] == words.split()
    assert all(-1 <= token.modifiee < len(tokens) and token.modifiee != index for index, token in enumerate(tokens))


def test_usage_has_whole_words_in_the_manuals_spelling(manual):
    manual.uses(*SENTENCES)
    usage = manual.discourse.usage("wi-fi")
    assert (usage.lemma, usage.count) == ("Wi-Fi", 4)
    assert [(link.word, link.count) for link in usage.modifiees] == [("network", 3), ("card", 1)]
    assert [link.word for link in manual.discourse.usage("board").modifiers] == ["I/O"]
    assert manual.discourse.usage("time").count == 1
    assert [use.prose.at(use.words[0]) for use in manual.discourse.occurrences("I/O")] == ["I/O"] * 3


def test_terms_have_whole_words(manual):
    manual.uses(*SENTENCES)
    assert {term.text for term in manual.discourse.terms()} == {"Wi-Fi network", "I/O board"}
