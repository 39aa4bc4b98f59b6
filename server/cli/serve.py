"""`concordant serve`"""

from typing import Annotated

import typer


def serve(
    stdio: Annotated[bool, typer.Option("--stdio", help="Accepted because editors pass it.")] = False,
    client: Annotated[int | None, typer.Option("--clientProcessId", hidden=True)] = None,
) -> None:
    """Run the language server on standard input and output."""
    from ..lsp import serve as run

    raise typer.Exit(run())
