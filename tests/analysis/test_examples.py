"""What the product says about the example manual. To accept a change, run this in examples/:

COLUMNS=120 concordant check . --strict --full > ../tests/analysis/examples.txt
"""

import os
import subprocess
import sys
from pathlib import Path


def test_the_findings_on_the_example_manual():
    command = [sys.executable, "-m", "concordant", "check", ".", "--strict", "--full"]
    done = subprocess.run(
        command,
        cwd=Path(__file__).parents[2] / "examples",
        env=os.environ | {"COLUMNS": "120"},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.stdout == Path(__file__).with_name("examples.txt").read_text("utf-8")
