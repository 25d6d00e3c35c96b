"""Where a report goes."""

from collections.abc import Collection
from pathlib import Path

from groundrules.atomic import write_files
from groundrules.errors import GroundrulesError


def file_kind(out: Path, suffixes: Collection[str]) -> str:
    if out.expanduser().is_dir():
        raise GroundrulesError(f"--out {out} is a folder. Name a file in it.")
    if out.suffix.lower() not in suffixes:
        raise GroundrulesError(f"--out {out} must end in {' or '.join(suffixes)}.")
    return out.suffix.lower()


def save(content: bytes, out: Path) -> None:
    """Whole or not at all, so that a job that collects the file never reads a part of it."""
    try:
        write_files({out.expanduser().resolve(): content})
    except OSError as error:
        raise GroundrulesError(f"Cannot write {out}: {error.strerror}.") from None
