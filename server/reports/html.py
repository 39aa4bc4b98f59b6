"""The report to hand over: one page that needs no other file and no network."""

import base64
import hashlib
import os
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache
from importlib.resources import files
from pathlib import Path

import jinja2
from markupsafe import Markup

from .. import __version__
from ..analysis.findings import Severity
from ..analysis.rules.group.wording import RULE as WORDING_RULE
from ..analysis.rules.registry import RULES, title_of
from ..manual.actions.groups import Group, groups_of
from ..manual.disk.discovery import REPORT_MARK
from ..manual.disk.writing import write_atomically
from ..manual.manual import Manual
from ..manual.offers import near_duplicates
from ..manual.results import LocatedFinding, Place, Result
from ..manual.translation.extension import Translations
from . import csv, priorities, terms
from .abbreviations import abbreviations
from .plain import counted, difference, harmless, marked, relative
from .seal import sealed
from .translation import cost
from .work_left import kind_of, work_left

TOP_CHANGES = 8
TOP_FILES = 10
TRANSLATION_RULE = "inconsistent-translation"


@dataclass(frozen=True, slots=True)
class Bar:
    label: str
    severities: Counter[Severity]
    longest: int  # The total of the chart's longest bar.


def write_report(manual: Manual, output: Path, *, strict: bool | None = None) -> None:
    """Checks the whole manual and writes its page. Raises WriteError."""
    result = manual.check(strict=strict)
    result = Result(result.files, tuple(manual.pages.notes(result.files)))
    write_atomically(output, render(result, {manual: manual.paths()}, strict=strict))


def render(
    result: Result,
    manuals: Mapping[Manual, Collection[Path]],
    *,
    strict: bool | None = None,
    known: int = 0,
    rules: Collection[str] = RULES,
) -> bytes:
    """`manuals` has the files that were checked, and `known` is how many findings a baseline has kept out."""
    # Whoever receives the page knows the manual, but not the folder that the check ran in.
    base = Path(os.path.commonpath([manual.root for manual in manuals] or [Path.cwd()]))
    name = cache(lambda path: relative(path, base))
    findings = sorted(result.findings, key=priorities.gravity)
    changes = priorities.changes(findings)[:TOP_CHANGES]
    documents = [file for manual, paths in manuals.items() for file in manual.read(paths)]
    firsts = {prose.text: (file, copies[0]) for file in reversed(documents) for prose, copies in file.copies.items()}
    term_rows = sorted((row for manual in manuals for row in terms.rows(manual)), key=lambda row: -row.count)
    costs = cost.tables(manuals, findings)
    script = _asset("report.js")

    def place(at: Place) -> tuple[str, str]:
        return name(at.path), str(at.start.line)

    page = _template().render(
        mark=Markup(REPORT_MARK),
        version=__version__,
        today=date.today().isoformat(),
        title=f"{base.parent.name}/{base.name}" if base.name in ("docs", "doc", "source", "src") else base.name,
        strict=any(manual.config.strict for manual in manuals) if strict is None else strict,
        style=Markup(_asset("report.css")),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        summary=result.summary,
        problems=[*result.problems, *result.notes],
        left_out=[RULES[code].title for code in RULES if code not in rules or _is_off(code, manuals)],
        work=work_left(findings),
        known=known,
        findings=findings,
        severities=Counter(finding.severity for finding in findings),
        changes=changes,
        change_of={id(finding): number for number, change in enumerate(changes) for finding in change.findings},
        by_rule=_bars(findings, lambda finding: finding.rule),
        by_file=_bars(findings, lambda finding: name(finding.path)),
        twins=priorities.twins(_near_duplicates(manuals)),
        first_place=lambda text: place(firsts[text][0].place(firsts[text][1].span)) if text in firsts else None,
        translations=_other_translation_findings(findings, manuals) if TRANSLATION_RULE in rules else [],
        costs=costs,
        groups=list(_groups(findings, manuals)),
        terms=term_rows,
        abbreviations=[row for manual in manuals for row in abbreviations(manual)],
        languages=terms.languages(term_rows),
        downloads={
            "questions.csv": _data("text/csv", csv.questions(result, base)),
            "cost.csv": _data("text/csv", cost.as_csv(costs)),
            "terms.csv": _data("text/csv", terms.as_csv(term_rows)),
            "terms.tbx": _data("application/x-tbx", terms.as_tbx(term_rows)),
        },
        name=name,
        place=place,
    )
    return page.encode()


def _is_off(rule: str, manuals: Iterable[Manual]) -> bool:
    return any(manual.config.severity(rule, Severity.HINT) is None for manual in manuals)


def _bars(findings: Iterable[LocatedFinding], label: Callable[[LocatedFinding], str]) -> list[Bar]:
    counts: dict[str, Counter[Severity]] = {}
    for finding in findings:
        counts.setdefault(label(finding), Counter())[finding.severity] += 1
    ranked = sorted(counts.items(), key=lambda item: (-item[1].total(), item[0]))
    return [Bar(text, severities, ranked[0][1].total()) for text, severities in ranked]


def _other_translation_findings(
    findings: Iterable[LocatedFinding], manuals: Mapping[Manual, Collection[Path]]
) -> list[LocatedFinding]:
    """The owner needs these even where the level leaves hints out."""
    if any(finding.rule == TRANSLATION_RULE for finding in findings):
        return []
    return [
        finding
        for manual, paths in manuals.items()
        if manual.config.severity(TRANSLATION_RULE, Severity.HINT)
        for finding in manual.extension(Translations).findings()
        if finding.path in paths
    ]


def _near_duplicates(manuals: Mapping[Manual, Collection[Path]]) -> Iterator[tuple[str, list[str]]]:
    for manual, paths in manuals.items():
        if manual.config.severity(WORDING_RULE, Severity.HINT):
            yield from near_duplicates(manual, paths).items()


def _data(media_type: str, content: bytes) -> Markup:
    return Markup(f"data:{media_type};base64,{base64.b64encode(sealed(content)).decode()}")


def _groups(findings: Iterable[LocatedFinding], manuals: Iterable[Manual]) -> Iterator[Group]:
    rivals = [finding for finding in findings if len(finding.forms) > 1]
    for manual in manuals if rivals else ():
        manual.load()  # The findings may have come from the cache.
        yield from groups_of(manual, (finding for finding in rivals if manual.file(finding.path)))


def _asset(name: str) -> str:
    return files(__package__).joinpath("page", name).read_text("utf-8")


def _percent(part: int, whole: int) -> str:
    """Rounded down, so that 100% means all."""
    return f"{1000 * part // whole / 10:g}%" if whole else "0%"


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(_asset),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: harmless(value) if type(value) is str else f"{value:,}" if type(value) is int else value,
    )
    environment.filters.update(paired=lambda values: [(value, value) for value in values], numbered=enumerate)
    environment.filters["kinds"] = lambda work: [(each.kind, each.title) for each in work]
    environment.filters["titled"] = lambda codes: [(code, RULES[code].title) for code in codes]
    environment.globals.update(
        RULES=RULES,
        title_of=title_of,
        SEVERITIES=list(Severity),
        TOP_FILES=TOP_FILES,
        counted=counted,
        difference=difference,
        id=id,
        kind_of=kind_of,
        marked=marked,
        percent=_percent,
        with_counts=terms.with_counts,
    )
    return environment.get_template("report.jinja")
