import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from concordant.analysis.findings import RULES

ROOT = Path(__file__).parents[1]
PAGES = [*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")]


def prose_of(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text("utf-8"))


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose_of(page))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_links_lead_somewhere():
    links = [
        (page, *link)
        for page in PAGES
        for link in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", re.sub(r"`[^`\n]*`", "", prose_of(page)))
    ]
    broken = []
    for page, path, anchor in links:
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{page.name}: {path}#{anchor}")
    assert links and broken == []


def test_the_paths_that_the_docs_name_exist():
    paths = {path for page in PAGES for path in re.findall(r"`((?:server|tests|training)/[\w./-]*)`", prose_of(page))}
    assert paths and [path for path in paths if not (ROOT / path).exists()] == []


@pytest.mark.parametrize("code", RULES)
def test_a_rules_page_leads_with_its_title(code):
    folder, title = ROOT / "docs" / "rules", RULES[code].title
    assert (folder / f"{code}.md").read_text("utf-8").startswith(f"# {title} (`{code}`)\n")
    assert f"| [{title}]({code}.md) | `{code}` |" in (folder / "README.md").read_text("utf-8")


def test_the_readme_shows_a_real_run():
    command, shown = re.search(r"(?s)```console\n\$ (.*?)\n(.*?)```", (ROOT / "README.md").read_text("utf-8")).groups()
    arguments = [sys.executable, "-m", *shlex.split(command)]
    done = subprocess.run(
        arguments, cwd=ROOT, env=os.environ | {"COLUMNS": "120"}, capture_output=True, encoding="utf-8"
    )
    assert done.stdout == shown
