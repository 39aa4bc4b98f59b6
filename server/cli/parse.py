"""`concordant parse`"""

from pathlib import Path
from typing import Annotated

import typer

from . import console
from .options import Paths
from .status import FAILED


def parse(
    paths: Paths = None,
    no_discourse: Annotated[
        bool, typer.Option("--no-discourse", help="Parse each sentence alone, without the manual's evidence.")
    ] = False,
) -> None:
    """Print the parse of each sentence as CoNLL-U. A .conllu file is one manual, and its tokens are kept.

    Each PATH is a file or a folder. The default is this folder.
    """
    treebanks = [path for path in paths or () if path.suffix.lower() == ".conllu" and not path.is_dir()]
    documents = [path for path in paths or () if path not in treebanks]
    failures = [_parse_treebank(path, not no_discourse) for path in treebanks]
    if documents or not treebanks:
        failures.append(_parse_documents(documents, not no_discourse))
    raise typer.Exit(FAILED if any(failures) else 0)


def _parse_treebank(path: Path, with_discourse: bool) -> bool:
    from ..manual.results import Problem
    from ..manual.settings.inputs import InputError
    from ..manual.treebank import parse_blocks, read_treebank
    from ..reports.conllu import reparsed
    from .manuals import tell

    try:
        blocks = read_treebank(path)
    except InputError as error:
        return tell([Problem(path, error.cause)])
    with console.progress() as progress:
        parses = parse_blocks(blocks, with_discourse, progress)
    console.write_bytes("".join(map(reparsed, blocks, parses)).encode())
    return tell(
        Problem(path, f"line {block.line}: the sentence was not parsed: {block.fault}")
        for block in blocks
        if block.fault
    )


def _parse_documents(paths: list[Path], with_discourse: bool) -> bool:
    from ..manual.results import Problem
    from ..reports.conllu import sentence_block
    from .manuals import open_manuals, tell

    with open_manuals(paths) as opened, console.progress() as progress:
        problems = []
        for manual, asked in opened.manuals.items():
            if with_discourse:
                manual.load()
                problems += manual.problems()
            files = manual.read(asked)
            proses = {prose: None for file in files for prose in file.copies}
            if with_discourse:
                parses = {prose: manual.discourse.selected(prose) for prose in proses if prose in manual.discourse}
            else:
                parses = manual.parser.parse_many(proses, progress)
            for file in files:
                problems += file.problems
                blocks = []
                for number, sentence in enumerate(file.sentences, 1):
                    if found := parses.get(sentence.prose):
                        blocks.append(sentence_block(file, number, sentence, found))
                    else:
                        position = file.position(sentence.span.start)
                        problems.append(Problem(file.path, "the sentence could not be parsed", position))
                console.write_bytes("".join(blocks).encode())
        return tell(problems) or bool(opened.errors)
