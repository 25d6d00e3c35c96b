"""Copies a file of gigabytes, as a build and a publish do before they change it."""

import os
import shutil
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import BinaryIO

PART_BYTES = 1 << 26


def copy_large_file(source: BinaryIO, path: Path) -> Future[None]:
    """The copy can be used at once, and goes on to the disk meanwhile. Ask the future if it got there."""
    with path.open("wb") as target:
        try:
            _copy_in_parts(source.fileno(), target.fileno())
        except (AttributeError, OSError):  # Not every system can, and a real fault will come again.
            shutil.copyfileobj(source, target, 1 << 20)
        descriptor = os.dup(target.fileno())
    background = ThreadPoolExecutor(1)
    stored = background.submit(_write_out, descriptor)
    background.shutdown(wait=os.name == "nt")  # There DuckDB cannot open a file that we have open.
    return stored


def _copy_in_parts(source: int, target: int) -> None:
    """Linux copies without reading the bytes in. On XFS and Btrfs the two files then share their blocks."""
    size = os.fstat(source).st_size

    def copy_part(start: int) -> None:
        at, end = start, min(start + PART_BYTES, size)
        while at < end:
            if not (count := os.copy_file_range(source, target, end - at, at, at)):
                raise OSError("Nothing was copied.")
            at += count
        # The original is about to be replaced, so the copy may as well have its place in memory.
        os.posix_fadvise(source, start, end - start, os.POSIX_FADV_DONTNEED)

    with ThreadPoolExecutor(os.cpu_count()) as threads:
        list(threads.map(copy_part, range(0, size, PART_BYTES)))


def _write_out(descriptor: int) -> None:
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
