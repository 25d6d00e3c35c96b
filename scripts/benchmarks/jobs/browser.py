"""Starts the dashboard and finds Chromium, for the benchmark and for the browser tests."""

import os
import shutil
import socket
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import groundrules

NAMES = ("chromium", "chromium-browser", "google-chrome")
CHROMIUM = os.environ.get("GROUNDRULES_CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)


@contextmanager
def dashboard_of(warehouse: Path) -> Iterator[int]:
    """The port of a new `groundrules dashboard`, which must end without a traceback."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    options = ["--db", warehouse.name, f"--port={port}", "--no-browser"]
    with subprocess.Popen(
        [sys.executable, "-m", "groundrules", "dashboard", *options],
        cwd=warehouse.parent,
        env=os.environ | {"PYTHONPATH": str(Path(groundrules.__file__).parents[1])},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    ) as server:
        assert server.stdout
        try:
            assert f"http://127.0.0.1:{port}" in server.stdout.readline()
            yield port
        finally:
            server.terminate()
        assert "Traceback" not in server.stdout.read()
