import os
import subprocess
import sys
from contextlib import closing

import pytest

from concordant.manual.runtime.pool import Pool, Resident

PID = "__import__('os').getpid()"


def test_background_pool_works_in_another_process():
    with closing(Pool(background=True)) as pool:
        assert os.getpid() not in dict(pool.map(eval, [PID], worth=1)).values()


def test_small_job_starts_no_process():
    with closing(Pool(background=True)) as pool:
        assert dict(pool.map(eval, [PID], worth=0)) == {PID: os.getpid()}


def test_jobs_of_a_worker_that_dies_are_done_here():
    fatal = f"{PID} == {os.getpid()} or __import__('os')._exit(1)"
    with closing(Pool(background=True)) as pool:
        assert dict(pool.map(eval, ["1", fatal, "3"], worth=1)) == {"1": 1, fatal: True, "3": 3}


def test_error_reaches_the_caller():
    with closing(Pool(background=True)) as pool, pytest.raises(ZeroDivisionError):
        list(pool.map(eval, ["1 / 0"], worth=1))


def test_without_a_python_to_start(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "none"))
    with closing(Pool(background=True)) as pool:
        assert dict(pool.map(abs, [-1, -2], worth=2)) == {-1: 1, -2: 2}


def test_unguarded_script_runs_once_and_the_working_directory_is_not_imported(tmp_path):
    (tmp_path / "manual").mkdir()
    (tmp_path / "manual" / "pickle.py").write_text("open('ran', 'w')")
    (tmp_path / "script.py").write_text(
        "import os\nfrom concordant.manual.runtime.pool import Pool\nopen('runs', 'a').write('x')\n"
        f"print(next(Pool(background=True).map(eval, [{PID!r}], 1))[1] != os.getpid())"
    )
    run = subprocess.run([sys.executable, "../script.py"], cwd=tmp_path / "manual", capture_output=True, check=True)
    assert run.stdout.strip() == b"True"
    assert (tmp_path / "manual" / "runs").read_text() == "x"
    assert not (tmp_path / "manual" / "ran").exists()


def test_resident_is_replaced_and_then_done_without():
    resident = Resident()
    first = resident.call(eval, PID)
    assert first == resident.call(eval, PID) != os.getpid()
    assert resident.call(eval, f"{PID} != {first} or __import__('os')._exit(1)")
    assert resident.call(eval, PID) not in (first, os.getpid())
    assert resident.call(eval, f"{PID} == {os.getpid()} or __import__('os')._exit(1)")
