"""Copies a file of gigabytes, as a build and a publish do before they change it."""

import os
import shutil
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

PART_BYTES, PARTS_AT_ONCE = 1 << 26, 16


def copy_large_file(source: BinaryIO, path: Path) -> None:
    with path.open("wb") as target:
        try:
            _copy_in_parts(source.fileno(), target.fileno())
        except (AttributeError, ImportError, OSError):  # Not every system can. A real fault will come again.
            shutil.copyfileobj(source, target, 1 << 20)


def _copy_in_parts(source: int, target: int) -> None:
    """Linux copies without reading the bytes in. On XFS and Btrfs the two files then share their blocks."""
    size = os.fstat(source).st_size

    def copy_part(start: int) -> None:
        at, end = start, min(start + PART_BYTES, size)
        while at < end:
            if not (count := os.copy_file_range(source, target, end - at, at, at)):
                raise OSError("Nothing was copied.")
            at += count

    with _uncached(source), _uncached(target), ThreadPoolExecutor(PARTS_AT_ONCE) as threads:
        os.posix_fallocate(target, 0, size)
        list(threads.map(copy_part, range(0, size, PART_BYTES)))


@contextmanager
def _uncached(descriptor: int) -> Iterator[None]:
    """Most of the file is history that nobody will read today. Caching it takes longer than copying it."""
    import fcntl

    flags = fcntl.fcntl(descriptor, fcntl.F_GETFL)
    fcntl.fcntl(descriptor, fcntl.F_SETFL, flags | os.O_DIRECT)
    try:
        yield
    finally:
        fcntl.fcntl(descriptor, fcntl.F_SETFL, flags)
