"""The JSON formats. They are pure ASCII, so that no shell or console can garble them."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from functools import cache
from pathlib import Path

from ..manual.actions.baseline import fingerprint
from ..manual.files import File
from ..manual.results import LocatedFinding, LocatedFix, Place, Problem, Result
from .plain import relative

VERSION = 1

Json = dict[str, object]


def findings(result: Result) -> bytes:
    name = cache(relative)
    return dumps(
        summary=asdict(result.summary),
        findings=[
            {
                **_finding(finding),
                "path": name(finding.path),
                **_range(finding),
                "evidence": [
                    {"path": name(evidence.path), **_range(evidence), "sentence": evidence.sentence}
                    for evidence in finding.evidence
                ],
                "fixes": [_fix(fix, finding.path) for fix in finding.fixes],
            }
            for finding in result.findings
        ],
        problems=list(map(_problem, result.problems)),
        notes=list(map(_problem, result.notes)),
    )


def sentences(files: Iterable[File]) -> bytes:
    name = cache(relative)
    return dumps(
        sentences=[
            {
                "path": name(file.path),
                **_range(file.place(sentence.span)),
                "kind": sentence.kind,
                "text": sentence.prose.text,
            }
            for file in files
            for sentence in file.sentences
        ]
    )


def dumps(**fields: object) -> bytes:
    """A versioned document with one item of a list on each line, which is both compact and easy to search."""
    members = [f'"version": {VERSION}']
    for key, value in fields.items():
        if isinstance(value, list) and value:
            members.append(f'"{key}": [\n  ' + ",\n  ".join(map(json.dumps, value)) + "]")
        else:
            members.append(f'"{key}": {json.dumps(value)}')
    return ("{" + ",\n ".join(members) + "}\n").encode()


def _finding(finding: LocatedFinding) -> Json:
    return {
        "rule": finding.rule,
        "severity": finding.severity,
        "message": finding.message,
        "sentence": finding.sentence,
        "fingerprint": fingerprint(finding),
        "forms": finding.forms,
    }


def _problem(problem: Problem) -> Json:
    start = problem.position._asdict() if problem.position else None
    return {"path": relative(problem.path), "start": start, "message": problem.message}


def _fix(fix: LocatedFix, path: Path) -> Json:
    edits = [{**_range(edit), "text": edit.text} for edit in fix.all_edits if edit.path == path]
    others = [
        {"path": relative(edit.path), **_range(edit), "text": edit.text} for edit in fix.all_edits if edit.path != path
    ]
    described: Json = {"title": fix.title, "sentence": fix.sentence, "safe": fix.safe, "edits": edits}
    return described | {"other_edits": others} if others else described


def _range(place: Place) -> Json:
    return {"start": place.start._asdict(), "end": place.end._asdict()}
