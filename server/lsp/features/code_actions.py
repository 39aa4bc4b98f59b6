"""Code actions. Each is made from the latest text, and never from the diagnostics that the client sends back."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified

from ...analysis.text import Span
from ...manual.actions.everywhere import as_change, fixes_everywhere
from ...manual.actions.groups import NAMES
from ...manual.files import File
from ...readers import ignore_edit
from ..answering.mending import MEND, mending
from ..answering.restructuring import ADD_CUES, REWRITE, refactorings, source_actions
from ..answering.target import Target
from ..core import Server
from ..state.document import OpenDocument
from ..state.live import LiveManual
from ..state.unfinished import finished
from ..state.work import stoppable
from ..wire.conversion import diagnostic
from .action_forms import as_declared, told_apart
from .decisions import settling
from .terms import settling_the_group

MOST_FINDINGS = 20  # A menu for a selection with more would be no use.
MOST_SENTENCES = 3  # Refactorings are for the sentence at the cursor, and each takes a parse.
KINDS = [types.CodeActionKind.QuickFix, REWRITE, ADD_CUES, MEND]


def rewrites(target: Target) -> Iterator[types.CodeAction]:
    for rank, fix in enumerate(target.finding.fixes):
        change = as_change(target.live.manual, {target.file: [fix]})
        # Editors apply a preferred fix unseen, so the choice between readings is left to the writer.
        is_only_answer = rank == 0 and not target.finding.rule.startswith("ambiguous")
        yield from target.fixing(fix.title, change.carried, preferred=is_only_answer or None)


def everywhere(target: Target) -> Iterator[types.CodeAction]:
    variant, manual = target.finding.variant, target.live.manual
    if variant is None or target.finding.rule == NAMES or not manual.index.settled:
        return
    change = as_change(manual, fixes_everywhere(manual, target.finding, target.live.strict, target.tick))
    if change.places > 1:
        yield from target.fixing(
            change.titled(f'Use the manual\'s form "{variant.preferred}" everywhere'), change.carried
        )


def ignore_here(target: Target) -> Iterator[types.CodeAction]:
    if edit := ignore_edit(target.file.text, target.file.format, target.sentence, target.finding.rule):
        yield target.action(f"Ignore {target.finding.rule} here", {target.file: [edit]})


# In the order of the menu. They run in a thread, without the manual's lock.
PROVIDERS: list[Callable[[Target], Iterable[types.CodeAction]]] = [
    rewrites,
    everywhere,
    settling_the_group,
    settling,
    ignore_here,
]


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions(KINDS))
    async def code_action(params: types.CodeActionParams) -> list[types.CodeAction | types.Command]:
        document, only = server.document(params.text_document.uri), params.context.only
        kinds = _kinds(only)
        if document is None or not kinds:
            return []
        # Editors ask at each move of the cursor, which must not undo the debounce.
        if document.debounce and params.context.trigger_kind == types.CodeActionTriggerKind.Automatic:
            return []
        if types.CodeActionKind.QuickFix not in kinds:
            version = document.version
            if placed := await server.manuals.place(document):
                await placed.live.indexed.wait()  # What was asked for by name needs the counts.
            if document.version != version:
                raise JsonRpcContentModified
        versions = {other: other.version for other in server.documents.values()}
        for other in versions:
            if other is not document and other.debounce:
                await server.manuals.sync(other)
        file, home = await server.manuals.sync(document), document.home
        actions: list[types.CodeAction] = []
        if file and home:
            span = server.positions.span(file.lines, params.range)
            actions = await stoppable(lambda tick: _actions(server, home.live, document, file, span, kinds, tick))
        if actions and any(other.version != version for other, version in versions.items()):
            raise JsonRpcContentModified
        # A disabled action answers a writer who asked for a rewrite by name. Elsewhere it is clutter.
        explains = only and server.supports("text_document.code_action.disabled_support")
        wanted = [each for each in actions if _is_among(each.kind, only or [""]) and (explains or not each.disabled)]
        return as_declared(server, told_apart(wanted))


def _is_among(kind: str | None, wanted: Sequence[str]) -> bool:
    return any(not _name(each) or f"{_name(kind)}.".startswith(f"{_name(each)}.") for each in wanted)


def _name(kind: str | None) -> str:
    return kind.value if isinstance(kind, types.CodeActionKind) else kind or ""


def _kinds(only: Sequence[str] | None) -> list[str]:
    """Source actions read the whole file, so they are made only when they are asked for."""
    if not only:
        return [types.CodeActionKind.QuickFix, REWRITE]
    return [kind for kind in KINDS if _is_among(kind, only) or any(_is_among(each, [kind]) for each in only)]


def _actions(
    server: Server,
    live: LiveManual,
    document: OpenDocument,
    file: File,
    span: Span,
    kinds: list[str],
    tick: Callable[[], None],
) -> list[types.CodeAction]:
    manual = live.manual
    actions = _quick_fixes(server, live, document, file, span, tick) if types.CodeActionKind.QuickFix in kinds else []
    if REWRITE in kinds and manual.index.settled:
        for sentence in [each for each in file.sentences if _touches(each.span, span)][:MOST_SENTENCES]:
            tick()
            offered = [action.edit for action in actions if action.edit]
            actions += [each for each in refactorings(server, manual, file, sentence) if each.edit not in offered]
    if ADD_CUES in kinds and manual.index.settled:
        actions += source_actions(server, manual, file, tick)
    if MEND in kinds and manual.index.settled:
        actions += mending(server, live, file, tick)
    return actions


def _quick_fixes(
    server: Server, live: LiveManual, document: OpenDocument, file: File, span: Span, tick: Callable[[], None]
) -> list[types.CodeAction]:
    manual = live.manual
    targets: list[Target] = []
    for sentence in file.sentences:
        if _touches(sentence.span, span) and len(targets) < MOST_FINDINGS:
            tick()
            with manual.lock:
                known = sentence.prose in manual.discourse
                findings = manual.checker.sentence(file, sentence, live.strict)[1] if known else []
            targets += [
                Target(server, live, document, file, sentence, found, diagnostic(server, manual, file, found), tick)
                for found in finished(findings, file, document.cursor)
                if _touches(found.span, span) and (manual.index.loaded or not found.needs_counts)
            ]
    return [action for target in targets for provider in PROVIDERS for action in provider(target)]


def _touches(one: Span, other: Span) -> bool:
    return one.start <= other.end and other.start <= one.end
