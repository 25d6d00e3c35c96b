"""Builds on a copy of the warehouse and renames it into place, so that a build is all or nothing."""

import os
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import duckdb
from filelock import FileLock, Timeout

from groundrules.atomic import flush, put_in_place
from groundrules.building.paths import SCRATCH, scratch_folder
from groundrules.errors import GroundrulesError
from groundrules.large_files import copy_large_file
from groundrules.warehouse import NO_LOCKS, OFFLINE, explain_lock, explain_no_locks

LOCK_ATTEMPTS, LOCK_PAUSE_SECONDS = 8, 0.25


@contextmanager
def draft_of(db: Path, say: Callable[[str], None]) -> Iterator[Path]:
    """A copy of the warehouse to build on. It replaces the warehouse if the block ends without an error.

    The copy has the warehouse's file name, because stored views hold it. Its path is the same in every build,
    because dbt parses the whole project again when the path changes.
    """
    draft = scratch_folder(db) / "drafts" / db.name / db.name
    with _alone(db, say), ExitStack() as original:
        with FileLock(writer_lock(draft)):  # The dbt of a killed build takes a moment to end.
            shutil.rmtree(draft.parent, ignore_errors=True)
        try:
            draft.parent.mkdir(parents=True)
            if db.exists():
                _copy(db, draft, original)
            copied = _version(db)
            _attempt(db).write_text(copied, encoding="utf-8")
            yield draft
            if draft.exists():
                _finish(draft)
                if _version(db) != copied:
                    raise GroundrulesError(f"Another program changed {db} during the build. Build again.")
                if os.name == "nt":
                    original.close()  # Windows cannot replace an open file.
                _replace(db, draft)
            _attempt(db).unlink()
        finally:
            shutil.rmtree(draft.parent, ignore_errors=True)


def writer_lock(draft: Path) -> Path:
    """The lock that dbt holds for as long as it may write to the draft."""
    return draft.parent.with_name(f"{draft.name}.lock")


def has_unfinished_build(db: Path) -> bool:
    """Whether a build has begun since the warehouse last changed, and has not replaced it."""
    db = db.resolve()
    try:
        return db.exists() and _attempt(db).read_text(encoding="utf-8") == _version(db)
    except OSError:
        return False


def _attempt(db: Path) -> Path:
    return db.parent / SCRATCH / f"{db.name}.unfinished"


def _version(db: Path) -> str:
    """Changes whenever the warehouse is written or replaced."""
    found = [path.stat() for path in (db, _log(db)) if path.exists()]
    return repr([(file.st_ino, file.st_size, file.st_mtime_ns) for file in found])


def _log(db: Path) -> Path:
    """DuckDB's write-ahead log: changes that are committed, but not yet in the file."""
    return db.with_name(f"{db.name}.wal")


@contextmanager
def _alone(db: Path, say: Callable[[str], None]) -> Iterator[None]:
    """Holds the warehouse's build lock, which the system frees if we are killed."""
    lock = FileLock(scratch_folder(db) / f"{db.name}.lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        say(f"Waiting for another build of {db} to end.")
        lock.acquire()
    except OSError as error:
        if not NO_LOCKS.search(str(error)):
            raise
        raise GroundrulesError(explain_no_locks(db)) from None
    try:
        yield
    finally:
        lock.release()


def _copy(db: Path, draft: Path, original: ExitStack) -> None:
    """Copies the warehouse, and keeps it open for reading: what a writer added from now on would be lost."""
    if _log(db).exists():
        with suppress(duckdb.Error):  # If a reader is in the way, the log is copied with the file.
            _checkpoint(db)
    original.enter_context(_open_when_free(db))
    # Closing any handle of a file frees all of a process's locks on it, so this one stays open too.
    source = original.enter_context(db.open("rb"))
    try:
        draft.touch()
        shutil.copymode(db, draft)
        copy_large_file(source, draft)
        if _log(db).exists():
            shutil.copyfile(_log(db), _log(draft))
    except OSError as error:
        raise GroundrulesError(
            f"Cannot copy {db} to {draft.parent}: {error.strerror}. A build needs room for a second copy."
        ) from None
    if hasattr(os, "chown"):
        for owner in ((-1, db.stat().st_gid), (db.stat().st_uid, -1)):
            with suppress(OSError):  # Not every user may give a file away.
                os.chown(draft, *owner)


def _open_when_free(db: Path) -> duckdb.DuckDBPyConnection:
    """Waits out a moment's writing. Says who holds the file for longer."""
    attempts_left = LOCK_ATTEMPTS
    while True:
        try:
            return duckdb.connect(f"duckdb:{db}", read_only=True, config=OFFLINE)
        except duckdb.Error as error:
            lock, attempts_left = explain_lock(db, error), attempts_left - 1
            if not lock or not attempts_left:
                raise GroundrulesError(lock or f"{db} does not open as a warehouse: {error}") from None
        time.sleep(LOCK_PAUSE_SECONDS)


def _checkpoint(db: Path) -> None:
    with duckdb.connect(f"duckdb:{db}", config=OFFLINE | {"storage_compatibility_version": "v1.2.0"}) as file:
        file.execute("checkpoint")


def _finish(draft: Path) -> None:
    """Gets all of the draft into its one file, and onto the disk. Closing it can have failed in silence."""
    try:
        if _log(draft).exists():
            _checkpoint(draft)
    except (duckdb.Error, OSError) as error:
        raise GroundrulesError(f"The new results could not be written: {error}") from None
    flush(draft)


def _replace(db: Path, draft: Path) -> None:
    old_log, kept_log = _log(db), draft.with_name("old.wal.kept")
    if old_log.exists():
        old_log.replace(kept_log)  # DuckDB would replay it into the new file.
    try:
        put_in_place(draft, db)
    except OSError as error:
        if kept_log.exists() and draft.exists():
            kept_log.replace(old_log)
        raise GroundrulesError(f"Cannot replace {db} with the new results: {error.strerror}.") from None
