"""Runs a command in a process of its own, and measures its time, memory and disk."""

import os
import shutil
import subprocess
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from threading import Event, Thread
from time import perf_counter

from benchmarks.rows import duration, size

MIN_FREE_DISK = 3e9
DISK_POLL_SECONDS = 1
RSS_UNIT = 1 if sys.platform == "darwin" else 1024


class BenchmarkError(Exception):
    pass


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_memory: int
    peak_disk: int
    failure: str | None
    log: Path

    @property
    def figures(self) -> dict[str, float]:
        return {"seconds": self.seconds, "peak_memory": self.peak_memory, "peak_disk": self.peak_disk}

    @property
    def summary(self) -> str:
        return f"{duration(self.seconds)}, {size(self.peak_memory)} of memory"

    def output(self) -> str:
        return self.log.read_text(encoding="utf-8", errors="replace")

    def require_success(self) -> "Run":
        if self.failure:
            tail = "\n".join(self.output().splitlines()[-25:])
            raise BenchmarkError(f"{self.log.stem} {self.failure}. The end of {self.log}:\n{tail}")
        return self


def folder_size(folder: Path) -> int:
    total = 0
    for parent, _, names in os.walk(folder):
        for name in names:
            with suppress(FileNotFoundError):  # DuckDB deletes its spill files as it goes.
                total += Path(parent, name).stat().st_size
    return total


class DiskWatch(Thread):
    """Notes the most that a folder held, and stops the process before it fills the disk."""

    def __init__(self, folder: Path, process: subprocess.Popen) -> None:
        super().__init__(daemon=True)
        self.folder, self.process, self.done = folder, process, Event()
        self.peak, self.ran_out = 0, False

    def run(self) -> None:
        while not self.done.wait(DISK_POLL_SECONDS):
            self.peak = max(self.peak, folder_size(self.folder))
            if shutil.disk_usage(self.folder).free < MIN_FREE_DISK:
                self.ran_out = True
                self.process.kill()
                return


def measure(
    command: list[str | Path], project: Path, log: Path, writes_to: Path, **settings: str | Path
) -> Run:
    """`settings` are the only GROUNDRULES_ variables that the command sees."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("GROUNDRULES_")}
    environment |= {f"GROUNDRULES_{name.upper()}": str(value) for name, value in settings.items()}
    environment["PYTHONPATH"] = str(project / "scripts")
    with log.open("wb") as file:
        start = perf_counter()
        process = subprocess.Popen(command, cwd=project, env=environment, stdout=file, stderr=file)
        watch = DiskWatch(writes_to, process)
        watch.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
            seconds = perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
        finally:
            watch.done.set()
            watch.join()
            process.kill()  # Only an interrupt leaves it running.
    failure = None
    if process.returncode:
        failure = "ran out of disk" if watch.ran_out else f"ended with status {process.returncode}"
    return Run(seconds, usage.ru_maxrss * RSS_UNIT, max(watch.peak, folder_size(writes_to)), failure, log)
