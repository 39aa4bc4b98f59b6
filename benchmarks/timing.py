"""Runs a command and measures it, for speed.py and scale.py. It needs Linux."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

CONCORDANT = [sys.executable, "-m", "concordant"]
SAMPLE_SECONDS = 0.2
VECTORS = ("avx2", "avx512f", "avx_vnni", "avx512_vnni", "amx_int8", "asimd", "asimddp", "i8mm")


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float  # With its child processes.
    megabytes: float  # The peak of all its processes together.
    output: str


def measure(command: list[str], folder: Path, cache: Path | None = None) -> Cost:
    """Status 1 means findings for each tool here. Any other failure would make a time meaningless."""
    environment = os.environ | ({"CONCORDANT_CACHE_DIR": str(cache)} if cache else {})
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed package is compiled.
    peak, finished = 0, threading.Event()

    def watch() -> None:
        nonlocal peak
        while not finished.wait(SAMPLE_SECONDS):
            peak = max(peak, _resident_bytes(process.pid))

    with tempfile.TemporaryFile("w+", errors="replace") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=output, stderr=errors)
        threading.Thread(target=watch, daemon=True).start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        finished.set()
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode not in (0, 1) or not (printed := output.read()):
            sys.exit(f"{' '.join(command[:4])} failed with status {process.returncode}: {errors.read()[-500:]}")
    return Cost(seconds, usage.ru_utime + usage.ru_stime, max(peak, usage.ru_maxrss * 1024) / 1e6, printed)


def machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.partition(":")[2].strip() for line in lines if line.startswith("model name")), "CPU")
    cores = len(os.sched_getaffinity(0))
    flags = next((line.split() for line in lines if line.startswith(("flags", "Features"))), [])
    vectors = " ".join(name for name in VECTORS if name in flags) or "no vector instructions"
    python, load = sys.version.split()[0], os.getloadavg()[0]
    return f"{model} with {vectors}, {cores} cores, Python {python}, load {load:.1f} at the start"


def print_row(*cells: object, header: bool = False) -> None:
    print(f"| {' | '.join(map(str, cells))} |" + (f"\n|{'---|' * len(cells)}" if header else ""), flush=True)


def _resident_bytes(pid: int) -> int:
    with suppress(OSError):
        own = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        lists = Path(f"/proc/{pid}/task").glob("*/children")
        return own + sum(_resident_bytes(int(child)) for listed in lists for child in listed.read_text().split())
    return 0
