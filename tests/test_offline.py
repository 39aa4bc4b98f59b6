"""Concordant leaves nothing in a home but its cache, and opens no connection. strace sees native libraries too."""

import json
import os
import re
import socket
import subprocess
import sys
from pathlib import Path

import pytest

import concordant

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="strace is Linux's")

SENDING = re.compile(r"\b(?:connect\(|send(?:to|msg|mmsg)\(.*sa_family)")


@pytest.fixture
def traced(tmp_path, installed):
    """Starts Python with an empty home, and no variable that a library could take for a CI machine's."""
    (tmp_path / "home").mkdir()
    (tmp_path / "manual").mkdir()
    (tmp_path / "manual/a.md").write_text("Open the the valve before you start the pump.\n")

    def traced(*arguments):
        strace = [installed("strace"), "-f", "--seccomp-bpf", "-e", "trace=%network", "-o", tmp_path / "calls"]
        return subprocess.Popen(
            [*strace, sys.executable, *arguments],
            cwd=tmp_path / "manual",
            env={"HOME": str(tmp_path / "home"), "PATH": os.environ["PATH"]},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )

    return traced


def connections(tmp_path):
    return [line for line in (tmp_path / "calls").read_text().splitlines() if SENDING.search(line)]


def folders_written(tmp_path):
    home = tmp_path / "home"
    return {"/".join(path.relative_to(home).parts[:2]) for path in home.rglob("*")} - {".cache"}


def test_a_connection_would_be_seen(traced, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as own:
        traced("-c", f"import socket; socket.create_connection({own.getsockname()})").communicate()
    assert connections(tmp_path)


def test_a_check(traced, tmp_path):
    output, _ = traced("-m", "concordant", "check", "--strict", "--format", "json").communicate()
    assert json.loads(output)["findings"]
    assert (connections(tmp_path), folders_written(tmp_path)) == ([], {".cache/concordant"})


def test_a_server(traced, tmp_path):
    def send(method, params=None, **fields):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **fields}).encode()
        server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        server.stdin.flush()

    def ask(method, params=None):
        send(method, params, id=method)
        while True:
            length = int(server.stdout.readline().partition(b":")[2])
            while server.stdout.readline().strip():
                pass
            if (message := json.loads(server.stdout.read(length))).get("id") == method:
                return message["result"]

    with traced("-m", "concordant", "serve") as server:
        ask("initialize", {"processId": None, "rootUri": (tmp_path / "manual").as_uri(), "capabilities": {}})
        send("initialized", {})
        assert ask("workspace/executeCommand", {"command": "concordant.checkManual"})["findings"]
        ask("shutdown")
        send("exit")
    assert (connections(tmp_path), folders_written(tmp_path)) == ([], {".cache/concordant"})


def test_one_module_imports_onnxruntime():
    modules = Path(concordant.__file__).parent.rglob("*.py")
    importing = re.compile(r"^\s*(?:import|from) onnxruntime", re.MULTILINE)
    assert [path.name for path in modules if importing.search(path.read_text("utf-8"))] == ["sessions.py"]
