"""Run on Linux: makes a manual in the folder given, and saves Linux's findings beside it for Windows to equal."""

import shutil
import subprocess
import sys
from pathlib import Path

if __name__ == "__main__":
    manual = Path(sys.argv[1])
    shutil.copytree(Path(__file__).parents[2] / "examples", manual)
    (manual / "tâches à faire").mkdir()
    (manual / "tâches à faire" / "année.md").write_bytes(b"Close the the cover.\r\n")
    command = [sys.executable, "-m", "concordant", "check", ".", "--strict", "--format", "json"]
    manual.with_suffix(".json").write_bytes(subprocess.run(command, cwd=manual, stdout=subprocess.PIPE).stdout)
