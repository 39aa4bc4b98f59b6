"""The request `concordant/terms`, which lists the groups of rival forms, and the commands that settle one."""

from collections.abc import Iterator, Sequence
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from ...analysis.decisions.decision import Decision
from ...analysis.english.messages import quoted
from ...analysis.learning.describing import describe
from ...analysis.rules.registry import RULES
from ...manual.actions import groups
from ...manual.decisions.file import NAME, DecisionsError
from ...reports.plain import counted
from ..answering.examples import examples
from ..answering.target import Target
from ..core import Server
from ..state.live import LiveManual
from ..state.work import in_thread, stoppable
from ..wire.edits import previewed, whole_edit
from .commands import REQUEST_FAILED, manuals_at, ready

METHOD = "concordant/terms"
USE_EVERYWHERE, TELL_APART = "concordant.useEverywhere", "concordant.tellApart"
EXAMPLES = 20  # For each form.

Json = dict[str, object]


def register(server: Server) -> None:
    async def loaded(uri: object) -> LiveManual:
        live = (await manuals_at(server, uri))[0]
        await ready(server, live, ends_typing=False)  # The view asks while the writer pauses.
        return live

    async def open_groups(live: LiveManual) -> list[groups.Group]:
        return await stoppable(lambda tick: groups.groups_of(live.manual, groups.open_findings(live.manual, tick)))

    @server.feature(METHOD)
    async def terms(params: Any) -> Json:
        live = await loaded(getattr(getattr(params, "textDocument", None), "uri", None))
        found = await open_groups(live)
        rows = await in_thread(lambda: [_row(server, live, group) for group in found])
        summary = f"{counted(len(found), 'thing')} to settle." if found else "There is nothing to settle."
        return {"root": server.uri_of(live.manual.root), "summary": summary, "groups": rows}

    @server.command(USE_EVERYWHERE)
    async def use_everywhere(_: Server, *arguments: object) -> Json:
        uri, rule, forms, kept = _arguments(arguments)
        if kept is None:
            raise JsonRpcInvalidParams("The last argument must be the form to keep.")
        live = await loaded(uri)
        group = next((each for each in await open_groups(live) if (each.rule, {*each.texts}) == (rule, {*forms})), None)
        if group is None:
            raise JsonRpcException("The manual has changed, and no longer has just these forms.", REQUEST_FAILED)
        change, left, decisions = await in_thread(groups.use_everywhere, live.manual, group, kept)
        if change.places:
            if (edit := await in_thread(whole_edit, server, change.carried)) is None:
                raise JsonRpcException("A page has just changed. Try again.", REQUEST_FAILED)
            if not await _applied(server, edit, change.titled(f"Use {quoted(kept)} everywhere")):
                return {"applied": False, "message": "Nothing was changed."}
        saved = await _saved(live, decisions)
        by_hand = f"{counted(left, 'place')} must be changed by hand." if left else ""
        return {"applied": True, "message": " ".join(filter(None, (saved, by_hand))) or f"Changed to {quoted(kept)}."}

    @server.command(TELL_APART)
    async def tell_apart(_: Server, *arguments: object) -> Json:
        uri, rule, forms, only = _arguments(arguments)
        return {"applied": True, "message": await _saved(await loaded(uri), groups.distinctions(rule, forms, only))}


def settling_the_group(target: Target) -> Iterator[types.CodeAction]:
    finding = target.finding
    if groups.key_of(finding) is None or not target.live.manual.root.is_dir():
        return
    arguments = [target.document.uri, finding.rule, list(finding.forms)]
    for form in finding.forms if finding.rule == groups.NAMES else ():
        title = f"Use {quoted(form)} everywhere…"
        yield target.action(title, command=types.Command(title, USE_EVERYWHERE, arguments=[*arguments, form]))
    title = groups.dismissal(finding.rule, finding.forms)
    yield target.action(title, command=types.Command(title, TELL_APART, arguments=arguments))


def _row(server: Server, live: LiveManual, group: groups.Group) -> Json:
    forms = [
        {
            "text": form.text,
            "count": form.count,
            "canBeKept": form.can_be_kept,
            "examples": examples(server, live, form.examples[:EXAMPLES]),
        }
        for form in group.forms
    ]
    return {
        "rule": group.rule,
        "title": group.title,
        "message": group.findings[0].message,
        "areThings": groups.are_things(group.rule, group.texts),
        "places": len(group.findings),
        "forms": forms,
    }


def _arguments(given: tuple[object, ...]) -> tuple[str, str, tuple[str, ...], str | None]:
    uri, rule, forms, form = (*given, None, None, None, None)[:4]
    are_forms = isinstance(forms, list) and forms and all(isinstance(each, str) and each.strip() for each in forms)
    if not (isinstance(uri, str) and isinstance(rule, str) and rule in RULES and isinstance(forms, list) and are_forms):
        raise JsonRpcInvalidParams("The arguments must be a URI in the manual, a rule's code and a list of its forms.")
    if form is not None and not (isinstance(form, str) and form in forms):
        raise JsonRpcInvalidParams("The last argument must be one of the forms.")
    return uri, rule, tuple(forms), form


async def _applied(server: Server, edit: types.WorkspaceEdit, label: str) -> bool:
    if not server.supports("workspace.apply_edit"):
        raise JsonRpcException("The editor does not take edits from the server.", REQUEST_FAILED)
    params = types.ApplyWorkspaceEditParams(previewed(server, edit, label), label)
    return (await server.workspace_apply_edit_async(params)).applied


async def _saved(live: LiveManual, decisions: Sequence[Decision]) -> str:
    try:
        await in_thread(groups.record, live.manual, decisions)
    except DecisionsError as error:
        raise JsonRpcException(f"The decision was not saved. {NAME} {error.cause}.", REQUEST_FAILED) from None
    return f"Saved in {NAME}: {'; '.join(map(describe, decisions))}." if decisions else ""
