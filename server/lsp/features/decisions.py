"""Settling a finding from the editor: the quick fixes, their commands, and what hover says of them."""

from collections.abc import Awaitable, Callable, Iterator

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from ...analysis.decisions.decision import Confirmation, Decision, Dismissal, OwnWord, Preference, Waiver
from ...analysis.learning.describing import describe, describe_rule, describe_support
from ...analysis.text import Span
from ...manual.actions.choices import choices
from ...manual.decisions.extension import Decisions
from ...manual.decisions.file import NAME, DecisionsError
from ...manual.decisions.syntax import read_line, write_line
from ..answering.hovered import Hovered
from ..answering.spot import Spot
from ..answering.target import Target
from ..core import Server
from ..state.work import in_thread
from ..wire.excerpts import excerpt
from ..wire.markup import Bold, Item, Line, Link
from .commands import REQUEST_FAILED

COMMANDS: dict[type, str] = {
    Confirmation: "concordant.confirmReading",
    Dismissal: "concordant.dismissFinding",
    Preference: "concordant.preferSpelling",
    OwnWord: "concordant.acceptWord",
    Waiver: "concordant.switchOffCue",
}
NOTES = 2  # Of a sentence's own decisions; a hover has room for about ten lines in all.
DECISIONS_BEHIND_A_RULE = 3


def register(server: Server) -> None:
    for kind, name in COMMANDS.items():
        server.command(name)(_command(server, kind))


def settling(target: Target) -> Iterator[types.CodeAction]:
    """The argument is the decision's own line, which stays right whatever is typed before it is run."""
    if not target.live.manual.root.is_dir():  # An unsaved text outside any manual has nowhere to keep it.
        return
    for title, decision in choices(target.live.manual, target.finding):
        arguments = [target.document.uri, write_line(decision)]
        yield target.action(title, command=types.Command(title, COMMANDS[type(decision)], arguments=arguments))


def settled(hovered: Hovered) -> Iterator[Line]:
    spot = hovered.spot
    decisions = spot.manual.extension(Decisions)
    notes = []
    for decision in decisions.about(spot.sentence.prose):
        is_here = _is_at(spot, decision.signature.locate(spot.sentence.prose.text)[0])
        if is_here or isinstance(decision, Confirmation):
            notes.append((not is_here, decision))
    for _, decision in sorted(notes, key=lambda note: note[0])[:NOTES]:
        word = "Confirmed:" if isinstance(decision, Confirmation) else "Dismissed:"
        yield [Bold(word), f" {describe(decision)} — ", _link(spot, decision)]
    if spot.analysis is None or not decisions.contents.decisions:
        return
    for outcome in decisions.outcomes_in(spot.sentence, spot.analysis):
        if (rule := outcome.rule) and _is_at(spot, outcome.finding.span):
            effect = "Learned" if outcome.shown else "Not reported. Learned"
            yield [Bold(f"{effect} from {describe_support(rule)}:"), f" {describe_rule(rule)}."]
            for behind in rule.decisions[:DECISIONS_BEHIND_A_RULE]:
                if isinstance(behind, Confirmation | Dismissal):
                    yield Item([*excerpt(behind.signature.text, behind.signature.phrase), " — ", _link(spot, behind)])


def _is_at(spot: Spot, span: Span) -> bool:
    return spot.at is not None and span.start <= spot.at <= span.end


def _link(spot: Spot, decision: Decision) -> Link:
    """To the decision's line, which the writer can delete to undo it."""
    decisions = spot.manual.extension(Decisions)
    number = decisions.contents.line_of(decision)
    return Link(f"{NAME}:{number}", f"{spot.server.uri_of(decisions.file.path)}#L{number},1")


def _command(server: Server, kind: type) -> Callable[..., Awaitable[dict[str, str]]]:
    async def run(_: Server, *arguments: object) -> dict[str, str]:
        uri, line = (*arguments, None, None)[:2]
        if not isinstance(uri, str) or not isinstance(line, str):
            raise JsonRpcInvalidParams("The arguments must be a document's URI and a line of the decisions file.")
        try:
            decision = read_line(line)
        except ValueError as error:
            raise JsonRpcInvalidParams(f"That is not a decision: {error}") from None
        if type(decision) is not kind:
            raise JsonRpcInvalidParams(f"{COMMANDS[kind]} does not take that kind of decision.")
        document, path = server.document(uri), server.path_of(uri)
        if home := document and await server.manuals.place(document):
            live = home.live
        elif path:
            live = await server.manuals.at(path)
        else:
            raise JsonRpcInvalidParams("The document belongs to no manual.")
        try:
            await in_thread(lambda: live.manual.extension(Decisions).record(decision))
        except DecisionsError as error:
            raise JsonRpcException(f"The decision was not saved. {NAME} {error.cause}.", REQUEST_FAILED) from None
        message = f"Saved in {NAME}: {describe(decision)}."
        server.tell(message)  # Editors drop the result of a quick fix's command.
        return {"message": message}

    return run
