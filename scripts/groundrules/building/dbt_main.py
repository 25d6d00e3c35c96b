"""dbt's command line, for a process that must not outlive the build that started it."""

import gc
import os
import threading
from pathlib import Path

from filelock import FileLock

from groundrules.building.draft import writer_lock


def _take_pipe_from_stdin() -> int:
    """On Windows, loading NumPy hangs while another thread reads stdin (NumPy's issue 24290)."""
    pipe = os.dup(0)
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    return pipe


def _end_with_the_build(pipe: int) -> None:
    os.read(pipe, 1)  # The build holds the other end, and never writes to it.
    os._exit(1)


if __name__ == "__main__":
    lock = FileLock(writer_lock(Path(os.environ["GROUNDRULES_DB"])))
    lock.acquire()
    # Nobody reads a draft until it is whole and flushed, so DuckDB need not wait for the disk.
    os.environ["GROUNDRULES_FSYNC"] = "none"
    threading.Thread(target=_end_with_the_build, args=[_take_pipe_from_stdin()], daemon=True).start()

    gc.set_threshold(100_000)  # As in inputs/plugin.py, but from before dbt's imports and its parse.
    from dbt.cli.main import cli

    cli(prog_name="dbt")
