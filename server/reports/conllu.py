"""Parses in the CoNLL-U format of Universal Dependencies."""

from ..analysis.parser.parse import ROOT, Parse, Token
from ..manual.files import File
from ..manual.treebank import FORM, ID, MISC, Block
from ..readers import Sentence
from .plain import harmless, relative


def sentence_block(file: File, number: int, sentence: Sentence, parse: Parse) -> str:
    name, text = harmless(relative(file.path)), sentence.prose.text
    line, column = file.position(sentence.span.start)
    rows = [
        f"# sent_id = {'%20'.join(name.split())}#{number}",
        f"# source = {name}:{line}:{column}",
        f"# text = {harmless(text)}",
    ]
    for index, token in enumerate(parse.tokens, 1):
        misc = "SpaceAfter=No" if text[token.end : token.end + 1].strip() else "_"
        rows.append(_row(str(index), harmless(token.text), token, misc))
    return "\n".join(rows) + "\n\n"


def reparsed(block: Block, parse: Parse | None) -> str:
    """A treebank's sentence with our annotation in place of its own. Empty nodes are annotation, and are dropped."""
    tokens = iter(parse.tokens if parse else ())
    rows = []
    for row in block.rows:
        cells = row.rstrip().split("\t")
        if row.startswith("#") or "-" in cells[ID] or len(cells) <= MISC:
            rows.append(row)
        elif "." not in cells[ID]:
            rows.append(_row(cells[ID], cells[FORM], next(tokens, None), cells[MISC]))
    return "".join("\t".join(map(harmless, row.split("\t"))) + "\n" for row in rows) + "\n"


def _row(index: str, form: str, token: Token | None, misc: str) -> str:
    if token is None:
        return "\t".join([index, form, *"_______", misc])
    head = 0 if token.modifiee == ROOT else token.modifiee + 1
    lemma = harmless(token.lemma) or "_"
    return "\t".join([index, form, lemma, token.pos, token.tag or "_", "_", str(head), token.relation, "_", misc])
