import json
import os
import shutil
import subprocess
import sys
from pathlib import Path


def test_finding_hover_and_fix_in_neovim(installed, manual, tmp_path):
    (manual / "draft.md").write_text("# Draft\n\nTo add `😀`, open the tool bar.\n", "utf-8")
    script = shutil.copy(Path(__file__).with_name("neovim.lua"), tmp_path)
    homes = {f"XDG_{name}_HOME": str(tmp_path) for name in ("CACHE", "DATA", "STATE", "CONFIG")}
    run = subprocess.run(
        [installed("nvim"), "--headless", "--clean", "-n", "-S", script],
        cwd=manual,
        env={**os.environ, **homes, "PYTHON": sys.executable},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=300,
        check=True,
    )
    seen = json.loads(run.stdout)
    assert "error" not in seen
    assert seen["flagged"] == "tool bar"
    assert "usage.md#L" in seen["hover"]
    assert seen["fixed"] == "To add `😀`, open the toolbar."
