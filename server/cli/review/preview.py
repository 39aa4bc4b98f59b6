"""What a change will do, line by line, before it is made."""

from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise
from operator import itemgetter

from ...analysis.text import Edit
from ...manual.files import File
from ...reports.plain import relative
from ..prompt import Prompt

AROUND = 30  # Characters on each side of a change.


def show_edits(prompt: Prompt, edits: Mapping[File, Sequence[Edit]]) -> None:
    prompt.say()
    for file in sorted(edits, key=lambda file: file.path):
        lines = (file.position(edit.span.start).line for edit in edits[file])
        for line, on_line in groupby(zip(lines, edits[file], strict=True), itemgetter(0)):
            own = [edit for _, edit in on_line]
            start, end = own[0].span.start, own[-1].span.end
            before = file.text[file.text.rfind("\n", 0, start) + 1 : start].lstrip()
            after = file.text[end : end + 2 * AROUND].partition("\n")[0].rstrip()
            before = before if len(before) <= AROUND else "… " + before[-AROUND:].partition(" ")[2]
            after = after if len(after) <= AROUND else after[:AROUND].rpartition(" ")[0] + " …"
            kept = (file.text[left.span.end : right.span.start] for left, right in pairwise(own))
            new = "".join(edit.text + next(kept, "") for edit in own)
            prompt.say(f"  {relative(file.path)}:{line}", "dim")
            prompt.say(f"  - {before}{file.text[start:end]}{after}", "red")
            prompt.say(f"  + {before}{new}{after}", "green")
    prompt.say()
