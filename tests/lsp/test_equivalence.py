import asyncio
import json
import random
import subprocess
import sys

import pytest

pytestmark = pytest.mark.asyncio(loop_scope="session")


VERBS = ("Open", "Close", "Hide", "Show", "Move", "Lock", "Reset", "Find")
OBJECTS = ("the toolbar",) * 6 + ("the tool bar", "the the door", "the checkbox", "the checkbox", "the check box")


def page(chance):
    return "".join(f"{chance.choice(VERBS)} {chance.choice(OBJECTS)}.\n\n" for _ in range(chance.randint(1, 6)))


def act(editor, manual, chance):
    paths = sorted(manual.rglob("*.md"))
    opened = [path for path in paths if path.as_uri() in editor.texts]
    closed = [path for path in paths if path not in opened]
    folders = [manual, *sorted(path for path in manual.rglob("*") if path.is_dir())]
    fresh = chance.choice(folders) / f"n{chance.randrange(10**9)}"
    match chance.choice(["open", "edit", "edit", "save", "close", "write", "create", "rename", "delete", "move"]):
        case "open" if closed:
            editor.open(chance.choice(closed))
        case "edit" if opened:
            uri = chance.choice(opened).as_uri()
            editor.replace(uri, chance.choice(editor.texts[uri].split("\n")), page(chance))
        case "save" if opened:
            path = chance.choice(opened)
            fresh.write_bytes(editor.texts[path.as_uri()].encode())
            fresh.replace(path)
        case "close" if opened:
            editor.close(chance.choice(opened).as_uri())
        case "write" if closed:
            chance.choice(closed).write_text(page(chance))
        case "create":
            fresh.mkdir()
            (fresh / "page.md").write_text(page(chance))
        case "rename" if closed:
            chance.choice(closed).rename(fresh.with_suffix(".md"))
        case "delete" if closed:
            chance.choice(closed).unlink()
        case "move":
            for folder in chance.sample(folders, 1):
                if folder != manual and not any(path.is_relative_to(folder) for path in opened):
                    folder.rename(manual / fresh.name)


def fresh_findings(manual):
    command = [sys.executable, "-m", "concordant", "check", ".", "--format", "json"]
    findings = json.loads(subprocess.run(command, cwd=manual, capture_output=True, check=False).stdout)["findings"]

    def place(one):
        return (manual / one["path"]).as_uri(), *(
            one[end][n] - 1 for end in ("start", "end") for n in ("line", "column")
        )

    return sorted((place(one), one["rule"], one["message"], [*map(place, one["evidence"])]) for one in findings)


def live_findings(editor):
    def place(uri, range):
        return uri, range.start.line, range.start.character, range.end.line, range.end.character

    def evidence(one):
        return [place(related.location.uri, related.location.range) for related in one.related_information or ()]

    latest = {params.uri: params.diagnostics for params in editor.published}
    return sorted(
        (place(uri, one.range), one.code, one.message, evidence(one)) for uri in latest for one in latest[uri]
    )


@pytest.mark.parametrize("seed", range(3))
async def test_live_findings_equal_a_fresh_check_after_any_history(editor, manual, seed):
    chance = random.Random(seed)
    await editor.command("concordant.checkManual", manual.as_uri())
    for _ in range(60):
        act(editor, manual, chance)
        await asyncio.sleep(chance.choice([0, 0, 0, 0.01, 0.02, 0.25]))
    for path in manual.rglob("*.md"):
        if path.as_uri() in editor.texts:
            path.write_bytes(editor.texts[path.as_uri()].encode())
    expected = fresh_findings(manual)
    assert expected
    await editor.until(lambda: live_findings(editor) == expected)
