"""The script that the extension's "Add Command to Terminal" writes, run by cmd.exe."""

import ast
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

SHIMS = Path(__file__).parents[2] / "clients" / "vscode" / "src" / "setup" / "shims.ts"


@pytest.fixture
def terminal(tmp_path, manual):
    folder = tmp_path / "Données de l'éditeur" / "bin"
    folder.mkdir(parents=True)
    [script] = re.findall(r'"concordant\.cmd": (.*),', SHIMS.read_text("utf-8"))
    (folder / "concordant.cmd").write_bytes(ast.literal_eval(script).encode())
    env = os.environ | {
        "PATH": f"{folder};{os.environ['PATH']}",
        "CONCORDANT_PROGRAM": sys.executable,
        "CONCORDANT_ARGUMENTS": "-I -m concordant",
    }
    return lambda line: subprocess.run(line, shell=True, cwd=manual, env=env, input=b"", capture_output=True)


def test_a_name_with_spaces_and_accents_arrives_whole(terminal, manual):
    (manual / "draft.md").rename(manual / "l'été (2) à venir.md")
    done = terminal('concordant check "l\'été (2) à venir.md" --format json')
    assert [finding["path"] for finding in json.loads(done.stdout)["findings"]] == ["l'été (2) à venir.md"]


@pytest.mark.parametrize(("arguments", "status"), [("--version", 0), ("check draft.md", 1), ("check missing.md", 2)])
def test_the_status_comes_back(terminal, arguments, status):
    assert terminal(f"concordant {arguments}").returncode == status
