"""The questions and answers of one review."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path

from ...analysis.decisions.decision import Confirmation, Decision, Dismissal, OwnWord, Waiver
from ...analysis.english.messages import quoted
from ...analysis.learning.describing import describe
from ...analysis.rules.registry import title_of
from ...manual.actions.choices import choices
from ...manual.actions.everywhere import as_change, fixes_everywhere
from ...manual.actions.groups import Group, distinctions, groups_of, key_of, open_findings, record, use_everywhere
from ...manual.actions.queue import Queue
from ...manual.decisions.extension import Decisions
from ...manual.disk.writing import ChangedError, WriteError, apply_edits, rewrite_all
from ...manual.files import File
from ...manual.manual import Manual
from ...manual.references.carrying import Carried
from ...manual.results import LocatedFinding, LocatedFix
from ...reports.plain import counted, relative
from ..prompt import SKIP, Prompt, Quit
from .preview import show_edits

EVIDENCE = 2
Option = tuple[str, Callable[[], None]]  # What the writer reads, and what it does.


class Session:
    def __init__(self, manual: Manual, paths: Iterable[Path], strict: bool) -> None:
        self._manual, self._strict = manual, strict
        self._decisions = manual.extension(Decisions)
        self._prompt = Prompt()
        self._queue = Queue(manual, paths, strict)
        self._saved: list[tuple[LocatedFinding, Decision, list[Decision]]] = []  # With the answers that it replaced.
        self._fixes = 0

    def run(self) -> None:
        """Raises Quit."""
        if not self._queue:
            self._prompt.say("There is nothing to review." + ("" if self._strict else " --strict asks about more."))
            return
        self._prompt.say(f"{counted(len(self._queue), 'finding')} to review.")
        try:
            while question := self._queue.take():
                self._ask(*question)
        except Quit:
            self._sum_up()
            raise
        self._sum_up()

    def _ask(self, file: File, finding: LocatedFinding) -> None:
        prompt, alike = self._prompt, self._queue.alike(finding)
        prompt.say()
        others = f"  ({len(alike)} more like it)" if alike else ""
        prompt.say(title_of(finding.rule, finding.pattern), "bold")
        prompt.say(f"{relative(file.path)}:{finding.start.line}:{finding.start.column}  {finding.rule}{others}", "bold")
        prompt.sentence(finding.sentence, [finding.words])
        prompt.say(f"  {finding.message}")
        for evidence in finding.evidence[:EVIDENCE]:
            prompt.say(f"    {relative(evidence.path)}:{evidence.start.line}  {evidence.sentence}", "dim")
        group = next(iter(groups_of(self._manual, [finding, *alike])), None) if key_of(finding) else None
        prompt.say()
        options = self._options(file, finding, group)
        key = prompt.choose({key: label for key, (label, _) in options.items()})
        if key == SKIP:
            self._queue.postpone(alike)
        else:
            options[key][1]()

    def _options(self, file: File, finding: LocatedFinding, group: Group | None) -> dict[str, Option]:
        """A letter always means the same, so that it can be pressed without reading the menu."""
        numbered: list[Option] = []
        lettered: dict[str, Option] = {}
        for title, decision in choices(self._manual, finding):
            option = title, partial(self._save, finding, decision)
            if isinstance(decision, Confirmation):
                numbered.append(option)
            elif isinstance(decision, OwnWord):
                lettered["w"] = option
            elif isinstance(decision, Waiver):
                lettered["n"] = option
            else:
                lettered["f" if isinstance(decision, Dismissal) else "o" if "p" in lettered else "p"] = option
        for fix in finding.fixes:
            change = as_change(self._manual, {file: [fix]})
            also = f" (with {counted(change.carried.references, 'reference')})" if change.carried.references else ""
            numbered.append((f"Fix: {fix.sentence}{also}", partial(self._fix, finding, {file: [fix]})))
        if group:
            for form in (form for form in group.forms if form.can_be_kept):
                option = f"Use {quoted(form.text)} everywhere", partial(self._settle, finding, form.text)
                if form is group.forms[0]:
                    lettered = {"e": option} | lettered
                else:
                    numbered.append(option)
            lettered["d"] = group.dismissal, partial(self._save, finding, *distinctions(group.rule, group.texts))
        options = dict(zip("123456789", numbered, strict=False))
        if finding.variant and finding.fixes and not group:
            found = fixes_everywhere(self._manual, finding, self._strict, lambda: None)
            fixes = {other: found[other] for other in found if other.path in self._queue.paths}
            if (change := as_change(self._manual, fixes)).places > 1:
                title = change.titled(f"Fix everywhere: {quoted(finding.variant.preferred)}")
                options["e"] = title, partial(self._fix, finding, fixes)
        if self._saved:
            lettered["u"] = f"Undo: {describe(self._saved[-1][1])}", partial(self._undo, finding)
        return options | lettered

    def _save(self, finding: LocatedFinding, decision: Decision) -> None:
        self._saved.append((finding, decision, record(self._manual, [decision])))
        settled = self._queue.drop_settled(finding)
        also = f" That settles {counted(settled, 'other finding')}." if settled else ""
        self._prompt.say(f"Saved: {describe(decision)}.{also}", "green")

    def _undo(self, current: LocatedFinding) -> None:
        finding, decision, replaced = self._saved.pop()
        self._decisions.remove(lambda other: other.subject == decision.subject)
        if replaced:
            self._decisions.record(*replaced)
        self._queue.ask_again(finding, current)
        self._prompt.say(f"Undone: {describe(decision)}.", "green")

    def _settle(self, finding: LocatedFinding, kept: str) -> None:
        """The group is looked up again, as earlier fixes have moved its places."""
        findings = (each for each in open_findings(self._manual) if key_of(each) == key_of(finding))
        for group in groups_of(self._manual, findings):
            change, left, decisions = use_everywhere(self._manual, group, kept, self._queue.paths)
            show_edits(self._prompt, change.carried.edits)
            if left:
                self._prompt.say(f"{counted(left, 'place')} must be changed by hand.", "yellow")
            if self._prompt.choose({"y": change.titled("Make these changes")}) == SKIP:
                self._queue.ask_again(finding)
            elif self._write(finding, change.carried, {}):
                self._fixes += change.places
                self._saved += [(finding, each, record(self._manual, [each])) for each in decisions]
                self._queue.drop_settled(finding)

    def _fix(self, finding: LocatedFinding, fixes: Mapping[File, list[LocatedFix]]) -> None:
        self._write(finding, as_change(self._manual, fixes).carried, fixes)

    def _write(self, finding: LocatedFinding, carried: Carried, fixes: Mapping[File, list[LocatedFix]]) -> bool:
        """False if a file could not be written."""
        is_whole = True
        # A renaming is written whole or not at all. Other fixes stand alone, file by file.
        for edits in [carried.edits] if carried.renames else [{file: own} for file, own in carried.edits.items()]:
            try:
                rewrite_all(
                    [(file.path, file.text, apply_edits(file.text, edits[file]), file.format) for file in edits]
                )
            except WriteError as error:
                is_whole = False
                self._prompt.say(f"Not fixed: {relative(error.path)} {error.cause}.", "yellow")
                if isinstance(error, ChangedError):  # Someone is at work on it, so the next fix would race them too.
                    self._queue.paths.discard(error.path)
                continue
            for file in edits:
                self._fixes += len(fixes.get(file, ()))
                places = len(edits[file] if carried.references else fixes.get(file, edits[file]))
                self._prompt.say(f"Fixed {counted(places, 'place')} in {relative(file.path)}.", "green")
            self._queue.allow_copies(finding)
        self._manual.refresh([file.path for file in carried.edits])
        self._queue.drop_settled(finding)
        return is_whole

    def _sum_up(self) -> None:
        left = len(self._queue.open_findings())
        fixes = f"{self._fixes} {'fix' if self._fixes == 1 else 'fixes'}"
        self._prompt.say()
        self._prompt.say(f"{counted(len(self._saved), 'decision')}, {fixes}, {counted(left, 'finding')} left.")
        if self._saved:
            self._prompt.say(f"Commit {relative(self._decisions.file.path)} to share the decisions.")
