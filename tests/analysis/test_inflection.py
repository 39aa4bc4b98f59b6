import pytest

from concordant.analysis.english.inflection import indefinite_article

TAKING = {
    "a": "unary unanimous user using unit unidirectional unimodal utility ukulele European ewer one once file mnemonic "
    "llama rhythm stream sync xenon USB",
    "an": "unused unimportant uninstall unidentified update upon utter urgent ugly onerous oncoming hour error mpeg "
    "smtp xml nntp LED 8-bit",
}


@pytest.mark.parametrize("article", TAKING)
def test_the_article_follows_the_sound(article):
    assert [word for word in TAKING[article].split() if indefinite_article(word) != article] == []
