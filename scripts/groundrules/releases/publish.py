"""Makes the next release from the warehouse, one publisher at a time."""

import os
import shutil
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import duckdb
from filelock import FileLock, Timeout

from groundrules import __version__
from groundrules.atomic import put_in_place
from groundrules.errors import GroundrulesError
from groundrules.releases.build_state import publishable_build
from groundrules.releases.claims import check_claims
from groundrules.releases.folder import Release, check_files, find_releases, release_name
from groundrules.releases.layout import FORMAT_VERSION, RESULTS_FILE, private_inputs
from groundrules.releases.missing import missing_releases, note_published
from groundrules.releases.news import gather_news, has_news
from groundrules.releases.notice import client_notice
from groundrules.releases.reader import checked_stamps
from groundrules.releases.results_file import note_untouched, results_are_of, start_results, write_results
from groundrules.releases.writer import write_release
from groundrules.warehouse import connect_read_only

LOCK = ".publish.lock"
DRAFTS = ".unfinished"


@dataclass(frozen=True)
class Outcome:
    latest: Release
    is_new: bool
    pending: list[str]


# Sees a new release before it is written, with the holds for missing ones. It raises to hold the release, or
# returns what the manifest should add.
Review = Callable[[duckdb.DuckDBPyConnection, list[Release], list[dict[str, Any]]], dict[str, Any]]


def publish(
    warehouse: Path, folder: Path, say: Callable[[str], None] = print, review: Review = lambda *_: {}
) -> Outcome:
    if warehouse.resolve() == (folder / RESULTS_FILE).resolve():
        raise GroundrulesError(f"{warehouse} is the file that publishing replaces. Name another warehouse.")
    # The warehouse stays open throughout, so no build can change it under us.
    with connect_read_only(warehouse) as db:
        db.execute("set memory_limit = ?", [os.environ.get("GROUNDRULES_MEMORY_LIMIT", "4GB")])
        db.execute("set enable_progress_bar = false")
        with _writing(f"Nothing was published: {folder} could not be written"), _alone(folder, say):
            releases = find_releases(folder)
            build = publishable_build(db, folder, releases)
            missing = missing_releases(db, warehouse, build.build_id, folder, releases)
            if missing and build.is_published:
                raise GroundrulesError(f"Nothing was published. {missing[-1]['message']}")
            if not build.is_published:
                check_files(releases, checked_stamps(db))
            number = len(releases) + 1
            is_new = not build.is_published and (bool(missing) or has_news(db))
            if is_new:
                manifest = _manifest(db, build.build_id, releases) | review(db, releases, missing)
                with ThreadPoolExecutor(1) as meanwhile:
                    copied = meanwhile.submit(start_results, folder / DRAFTS / RESULTS_FILE, folder)
                    gather_news(db, releases)
                    check_claims(db)
                    draft = folder / DRAFTS / release_name(number)
                    write_release(db, draft, manifest, client_notice(db, number))
                    put_in_place(draft, folder / draft.name)
                    releases = find_releases(folder)
                    note_published(warehouse, releases[-1])
                copied.result()
            if not results_are_of(folder / RESULTS_FILE, releases[-1]):
                for warning in _swap_results(db, folder, releases):
                    say(warning)
        query = "select message from main.data_issues where check_name = 'decision_needed' order by value"
        return Outcome(releases[-1], is_new, [message for (message,) in db.execute(query).fetchall()])


def _swap_results(db: duckdb.DuckDBPyConnection, folder: Path, releases: list[Release]) -> list[str]:
    draft = folder / DRAFTS / RESULTS_FILE
    with _writing(f"Release {len(releases)} is published, but {folder / RESULTS_FILE} could not be replaced"):
        draft.parent.mkdir(exist_ok=True)
        warnings = write_results(db, draft, releases)
        # A tool that wrote to the old file may have left its log, which DuckDB would replay into the new one.
        (folder / f"{RESULTS_FILE}.wal").unlink(missing_ok=True)
        put_in_place(draft, folder / RESULTS_FILE)
        note_untouched(folder)
    return warnings


@contextmanager
def _alone(folder: Path, say: Callable[[str], None]) -> Iterator[None]:
    """Holds the folder's lock, which the system frees if we are killed, and clears away unfinished work."""
    find_releases(folder)
    folder.mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder / LOCK)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        say(f"Waiting for another publish to {folder} to end.")
        lock.acquire()
    try:
        _clear_drafts(folder)
        yield
    finally:
        _clear_drafts(folder)
        lock.release()


def _clear_drafts(folder: Path) -> None:
    for path in (folder / DRAFTS).rglob("*"):
        if path.is_file():
            path.chmod(0o600)  # Windows will not delete a read-only file.
    shutil.rmtree(folder / DRAFTS, ignore_errors=True)


@contextmanager
def _writing(failure: str) -> Iterator[None]:
    try:
        yield
    except (OSError, duckdb.OperationalError, duckdb.FatalException) as error:
        raise GroundrulesError(f"{failure} ({error}). Put that right, and publish again.") from None


def _manifest(db: duckdb.DuckDBPyConnection, build_id: str, releases: list[Release]) -> dict[str, Any]:
    [(last_day,)] = db.execute("select max(level_date)::text from main.index_levels").fetchall()
    inputs = db.execute(
        f"""select file, size_bytes, sha256 from groundrules_input.files
        where coalesce("table", '') not in {private_inputs()} order by file"""
    ).fetchall()
    pending = db.execute("select restatement_id from main.restatements where status = 'pending'").fetchall()
    return {
        "format_version": FORMAT_VERSION,
        "product_version": __version__,
        "release_number": len(releases) + 1,
        "published_at": datetime.now(UTC).isoformat(timespec="seconds"),
        "last_level_date": last_day,
        "build_id": build_id,
        "previous_manifest_sha256": releases[-1].manifest_sha256 if releases else None,
        "pending_decisions": sorted(restatement_id for (restatement_id,) in pending),
        "input": {file: {"size_bytes": size, "sha256": digest} for file, size, digest in inputs},
    }
