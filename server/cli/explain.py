"""`concordant explain`"""

import shutil
import sys
from typing import Annotated

import typer

from . import console
from .options import ManualPath
from .status import FAILED, FOUND


def explain(
    word: Annotated[str, typer.Argument(metavar="WORD", help="A word in any of its forms, or a term in quotes.")],
    path: ManualPath = None,
    rows: Annotated[int, typer.Option(min=1, metavar="N", help="The most rows in each table.")] = 10,
    examples: Annotated[int, typer.Option(min=0, metavar="N", help="The most sentences under each row.")] = 1,
) -> None:
    """Show how the manual uses a word: its parts of speech, what it goes with, and the sentences.

    The status is 1 if the manual does not use the word.
    """
    from ..reports.text import WIDTH, Layout
    from ..reports.usage import Explanation
    from .manuals import one_manual, tell_all

    word = " ".join(word.replace("’", "'").split())
    if not word:
        raise console.Failure("name a word to explain")
    with one_manual(path) as manual:
        manual.load()
        is_failure = tell_all(manual)
        layout = Layout(shutil.get_terminal_size((WIDTH, 0)).columns, sys.stdout.encoding)
        explanation = Explanation(manual, word, layout, rows, examples)
        console.write_styled(explanation.render())
    raise typer.Exit(FAILED if is_failure else 0 if explanation.is_used else FOUND)
