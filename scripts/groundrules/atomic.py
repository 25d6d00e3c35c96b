"""Writes files so that a reader finds the whole of one or none of it, even after a power cut."""

import os
import shutil
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Writes hidden drafts, and only then renames them, in order. Any failure undoes every step.

    A file that is replaced keeps its permissions. If the process is killed between renames, each is whole.
    """
    # A draft's name is short, as the file's own may be as long as a name can be.
    drafts = {path: path.with_name(f".groundrules-{os.getpid()}-{n}.part") for n, path in enumerate(contents)}
    with ExitStack() as always, ExitStack() as undo:
        for path, draft in drafts.items():
            for parent in reversed([parent for parent in path.parents if not parent.exists()]):
                parent.mkdir(exist_ok=True)
                undo.callback(_remove_if_empty, parent)
            with draft.open("wb") as file:
                undo.callback(draft.unlink, missing_ok=True)
                if path.exists():
                    shutil.copymode(path, draft)
                file.write(contents[path])
                file.flush()
                os.fsync(file.fileno())
        for path, draft in drafts.items():
            old = draft.with_suffix(".old")
            if is_kept := path.exists() and len(drafts) > 1:  # A later rename may fail.
                always.callback(old.unlink, missing_ok=True)
                shutil.copy2(path, old)
            draft.replace(path)
            undo.callback(partial(old.replace, path) if is_kept else path.unlink)
        undo.pop_all()


def put_in_place(draft: Path, final: Path) -> None:
    """Renames a file or folder that was written by other means, once it is on the disk."""
    flush(draft)
    draft.replace(final)
    flush(final.parent)


def flush(path: Path) -> None:
    if os.name == "nt" and path.is_dir():
        return  # Windows cannot open a folder.
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()
