"""Builds the command line. Only the command that was asked for is imported, so that help is instant."""

import importlib
import sys
import traceback
from typing import Annotated

import typer

from .. import __version__
from . import console
from .status import FAILED

# Each name is a module of this package with a Typer `app`, or else a function of that name.
COMMANDS = {
    "check": "Find sentences that depart from the manual's own usage.",
    "review": "Settle the findings one by one, and teach Concordant the house style.",
    "decisions": "List, undo and prune what has been settled.",
    "explain": "Show how the manual uses a word.",
    "terms": "List the manual's terms, or export them for translators.",
    "prose": "Print the sentences as they are read.",
    "parse": "Print the parse of each sentence as CoNLL-U.",
    "align": "Show which words and phrases correspond in a translation memory.",
    "draft": "Draft a translation of each sentence from the translation memories.",
    "serve": "Run the language server for an editor.",
}


def run() -> int:
    console.prepare()
    try:
        _app(next((word for word in sys.argv[1:] if not word.startswith("-")), None))(prog_name="concordant")
    except SystemExit as ending:
        return ending.code if isinstance(ending.code, int) else FAILED if ending.code else 0
    except console.Failure as failure:
        console.error(str(failure))
    except MemoryError:
        console.error("there is not enough memory for this manual")
    except Exception:  # Python's own status would be 1, which a gate takes for findings.
        for line in traceback.format_exc().splitlines():
            console.note(line)
        console.error(f"this is a fault in Concordant {__version__}. Please report it with the lines above.")
    return FAILED


def _app(chosen: str | None) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
    app.callback(epilog="Start with: concordant check docs/")(_options)
    for name, summary in COMMANDS.items():
        module = importlib.import_module(f".{name}", __package__) if name == chosen else None
        if isinstance(group := getattr(module, "app", None), typer.Typer):
            app.add_typer(group, name=name, short_help=summary)
        else:
            app.command(name, short_help=summary)(getattr(module, name) if module else lambda: None)
    return app


def _print_version(asked: bool) -> None:
    if asked:
        console.write(f"concordant {__version__}\n")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", "-V", callback=_print_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Concordant learns how a manual uses its words, and shows the sentences that depart from the rest."""
