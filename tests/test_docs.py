import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from concordant.analysis.rules.registry import RULES, OnGroup, OnSection, OnSentence

ROOT = Path(__file__).parents[1]
PAGES = [*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md"), ROOT / "clients/vscode/CONTRIBUTING.md"]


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


def test_the_index_of_rules_is_the_registrys():
    folder = ROOT / "docs" / "rules"
    rows = re.findall(r"(?m)^\| \[(.*)\]\((.*)\.md\) \| `(.*)` \| (.*) \|$", (folder / "README.md").read_text("utf-8"))
    assert sorted(rows) == sorted((rule.title, code, code, rule.description) for code, rule in RULES.items())
    assert {page.stem for page in folder.glob("*.md")} == {"README", *RULES}


def test_the_schemas_rules_are_the_registrys():
    entries = json.loads((ROOT / "server" / "concordant.schema.json").read_bytes())["properties"]["rules"]["properties"]
    described = {code: entry["description"] for code, entry in entries.items()}
    assert described == {code: rule.description for code, rule in RULES.items()}


def test_each_registered_module_has_the_functions_of_its_kind():
    needed = {OnSentence: {"check"}, OnSection: {"sections", "check"}, OnGroup: {"keys", "check"}}
    checks = [check for rule in RULES.values() for check in rule.checks]
    assert checks and [check for check in checks if not needed[type(check)] <= {*dir(check.module)}] == []


def test_the_readme_shows_a_real_run():
    command, shown = re.search(r"(?s)```console\n\$ (.*?)\n(.*?)```", (ROOT / "README.md").read_text("utf-8")).groups()
    arguments = [sys.executable, "-m", *shlex.split(command)]
    done = subprocess.run(
        arguments, cwd=ROOT, env=os.environ | {"COLUMNS": "120"}, capture_output=True, encoding="utf-8"
    )
    assert done.stdout == shown
