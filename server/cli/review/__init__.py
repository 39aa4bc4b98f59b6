"""`concordant review`: settle findings in the terminal, one key for each answer."""

from contextlib import suppress
from typing import Annotated

import typer

from .. import console
from ..options import Paths
from ..status import FAILED


def review(
    paths: Paths = None,
    strict: Annotated[bool, typer.Option("--strict", help="Also ask about the pre-translation hints.")] = False,
    links: Annotated[bool, typer.Option("--links", help="Correct the translation memory's links instead.")] = False,
) -> None:
    """Go through the findings, starting with those that settle the most others.

    Confirm a reading, prefer a spelling, apply a fix, or say that the text is fine. Each answer is saved at once:
    a fix in the document, and the others in concordant.decisions, which is meant to be committed.
    """
    from ...manual.decisions.extension import Decisions
    from ..manuals import open_manuals, tell
    from ..prompt import Prompt, Quit
    from .session import Session

    with open_manuals(paths) as opened, console.failing():
        failed = bool(opened.errors)
        with suppress(Quit):
            for manual, files in opened.manuals.items():
                decisions = manual.extension(Decisions)
                if decisions.contents.refused:
                    failed |= tell(decisions.problems())
                elif links:
                    from .links import review_links

                    failed |= tell(manual.problems())
                    review_links(manual, Prompt())
                else:
                    failed |= tell(manual.check(files, strict=strict or None).problems)
                    Session(manual, files, strict or manual.config.strict).run()
    if failed:
        raise SystemExit(FAILED)
