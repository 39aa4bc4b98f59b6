"""Findings as SARIF 2.1.0, for code scanning services."""

import hashlib
import json
import os
import re
from collections import Counter
from pathlib import Path
from urllib.parse import quote

from .. import __version__
from ..analysis.findings import Severity
from ..analysis.rules.registry import RULES
from ..manual.actions.baseline import fingerprint
from ..manual.results import LocatedFinding, LocatedFix, Place, Problem, Result
from .json import Json
from .plain import harmless, relative

SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
BASE = "SRCROOT"


def render(result: Result) -> bytes:
    copies: Counter[tuple[Path, str]] = Counter()
    results = []
    for finding in result.findings:
        copies[key := (finding.path, fingerprint(finding))] += 1
        results.append(_result(finding, copies[key]))
    run = {
        "tool": {"driver": {"name": "Concordant", "semanticVersion": __version__, "rules": list(map(_rule, RULES))}},
        "originalUriBaseIds": {BASE: {"uri": Path(os.path.realpath(os.curdir)).as_uri().rstrip("/") + "/"}},
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "invocations": [
            {
                "executionSuccessful": all(problem.position for problem in result.problems),
                "toolExecutionNotifications": [
                    *map(_notification, result.problems),
                    *(_notification(note) | {"level": "note"} for note in result.notes),
                ],
            }
        ],
        "results": results,
    }
    return json.dumps({"$schema": SCHEMA, "version": "2.1.0", "runs": [run]}).encode() + b"\n"


def _rule(code: str) -> Json:
    rule = RULES[code]
    advice = f"To keep a sentence, put the comment 'concordant ignore-next {code}' above it."
    return {
        "id": code,
        "name": code.title().replace("-", ""),
        "shortDescription": {"text": rule.title},
        "fullDescription": {"text": rule.description},
        "help": {"text": f"{rule.description} {advice}"},
    }


def _result(finding: LocatedFinding, copy: int) -> Json:
    name = relative(finding.path).encode("utf-8", "surrogatepass")
    mark = hashlib.sha256(name + fingerprint(finding).encode()).hexdigest()[:32]
    result: Json = {
        "ruleId": finding.rule,
        "ruleIndex": list(RULES).index(finding.rule),
        "level": "warning" if finding.severity is Severity.WARNING else "note",
        "message": _with_links(finding),
        "locations": [_location(finding)],
        "relatedLocations": [
            {"id": number, **_location(evidence), "message": _message(evidence.sentence)}
            for number, evidence in enumerate(finding.evidence, 1)
        ],
        "partialFingerprints": {"concordant/v1": f"{mark}:{copy}"},
        "properties": {"severity": finding.severity},
    }
    if fixes := [_fix(fix) for fix in dict.fromkeys(finding.fixes) if fix.edits]:
        result["fixes"] = fixes
    return result


def _fix(fix: LocatedFix) -> Json:
    by_file: dict[Path, list[Json]] = {}
    for edit in fix.all_edits:
        by_file.setdefault(edit.path, []).append(
            {"deletedRegion": _region(edit), "insertedContent": {"text": edit.text}}
        )
    changes = [{"artifactLocation": _artifact(path), "replacements": own} for path, own in by_file.items()]
    return {"description": _message(fix.title), "artifactChanges": changes}


def _notification(problem: Problem) -> Json:
    region = {"region": {"startLine": problem.position.line}} if problem.position else {}
    return {
        "level": "warning" if problem.position else "error",
        "message": _message(problem.message),
        "locations": [{"physicalLocation": {"artifactLocation": _artifact(problem.path), **region}}],
    }


def _with_links(finding: LocatedFinding) -> Json:
    """GitHub shows a related location only where the message links to its id."""
    if not finding.evidence:
        return _message(finding.message)
    places = (f"{relative(evidence.path)}:{evidence.start.line}" for evidence in finding.evidence)
    links = (f"[{_escaped(place, brackets=True)}]({number})" for number, place in enumerate(places, 1))
    return {"text": f"{_escaped(finding.message, brackets=True)} Evidence: {', '.join(links)}."}


def _message(text: str) -> Json:
    return {"text": _escaped(text, brackets="](" in text)}


def _escaped(text: str, brackets: bool) -> str:
    """Section 3.11: braces mark placeholders, and `[text](target)` is a link. With no link, brackets may stay."""
    text = harmless(text).replace("{", "{{").replace("}", "}}")
    return re.sub(r"[][\\]", r"\\\g<0>", text) if brackets else text


def _location(place: Place) -> Json:
    return {"physicalLocation": {"artifactLocation": _artifact(place.path), "region": _region(place)}}


def _artifact(path: Path) -> Json:
    name = relative(path)
    # A relative reference may not climb out of its base.
    if name.startswith("../") or os.path.isabs(name):
        return {"uri": path.as_uri()}
    return {"uri": quote(os.fsencode(name)), "uriBaseId": BASE}


def _region(place: Place) -> Json:
    (line, column), (end_line, end_column) = place.start, place.end
    return {"startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column}
