"""Pulled diagnostics. The publisher makes the reports, and pushes them to clients that do not pull."""

from lsprotocol import types

from ...manual.runtime.cache import key
from ..core import Server

Answer = types.RelatedFullDocumentDiagnosticReport | types.RelatedUnchangedDocumentDiagnosticReport


def negotiate(server: Server) -> None:
    """A client that pulls but cannot be told to pull again would miss what other files change, so it gets pushes."""
    can_refresh = server.supports("workspace.diagnostics.refresh_support")
    can_pull = server.supports("text_document.diagnostic") is not None
    server.publisher.pulled = can_pull and (can_refresh or not server.supports("text_document.publish_diagnostics"))

    async def pull(params: types.DocumentDiagnosticParams) -> Answer:
        diagnostics = await _current(server, params.text_document.uri, bool(can_refresh))
        name = key(repr(diagnostics)).hex()
        if name == params.previous_result_id:
            return types.RelatedUnchangedDocumentDiagnosticReport(result_id=name)
        return types.RelatedFullDocumentDiagnosticReport(items=diagnostics, result_id=name)

    if server.publisher.pulled:
        options = types.DiagnosticOptions(
            identifier="concordant", inter_file_dependencies=True, workspace_diagnostics=False
        )
        server.feature(types.TEXT_DOCUMENT_DIAGNOSTIC, options)(pull)


async def _current(server: Server, uri: str, can_refresh: bool) -> list[types.Diagnostic]:
    """Waits for a report on the latest version, and for whole counts unless there is something to show already."""
    while document := server.document(uri):
        server.publisher.hand_over(document)
        report = server.publisher.reports.get(document)
        if report and report.version == document.version and (report.whole or (can_refresh and report.diagnostics)):
            return list(report.diagnostics)
        await server.publisher.news.wait()
    return []
