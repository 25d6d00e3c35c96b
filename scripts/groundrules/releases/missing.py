"""Finds releases that were published and are not in the folder, as after a restore from an older backup.

A folder cannot tell that its last release is gone. Three things can: the warehouse, which remembers what its
builds have seen; a note that `publish` leaves beside the warehouse; and the folder's results file.
"""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from groundrules.atomic import write_files
from groundrules.building.paths import SCRATCH, scratch_folder
from groundrules.errors import GroundrulesError
from groundrules.releases.folder import Release
from groundrules.releases.layout import RESULTS_FILE
from groundrules.releases.reader import seen_earlier
from groundrules.releases.results_file import last_release_in

CHECK = "release_missing"


def note_published(warehouse: Path, release: Release) -> None:
    note = [release.number, release.manifest_sha256, release.manifest["build_id"]]
    with suppress(OSError, GroundrulesError):  # A publisher need not be allowed to write there.
        scratch_folder(warehouse.resolve())
        write_files({_note(warehouse): json.dumps(note).encode()})


def missing_releases(
    db: DuckDBPyConnection, warehouse: Path, build_id: str, folder: Path, releases: list[Release]
) -> list[dict[str, Any]]:
    """A hold for each, unless a release has accepted its loss. Its subject is the SHA-256 of the manifest."""
    known = seen_earlier(db) | last_release_in(folder / RESULTS_FILE)
    with suppress(OSError, ValueError):
        number, digest, its_build = json.loads(_note(warehouse).read_bytes())
        # One build may be published to several folders.
        if its_build not in (build_id, *(release.manifest["build_id"] for release in releases)):
            known[digest] = number
    for release in releases:
        accepted = [hold["subject"] for hold in release.manifest.get("holds", []) if hold["check"] == CHECK]
        for digest in (release.manifest_sha256, *accepted):
            known.pop(digest, None)
    return [
        {"check": CHECK, "subject": digest, "message": _message(known[digest], folder, len(releases))}
        for digest in sorted(known, key=known.__getitem__)
    ]


def _note(warehouse: Path) -> Path:
    warehouse = warehouse.resolve()
    return warehouse.parent / SCRATCH / f"{warehouse.name}.published"


def _message(number: int, folder: Path, count: int) -> str:
    has = (
        "has another of that number"
        if number <= count
        else f"ends at release {count}"
        if count
        else "has none"
    )
    return (
        f"Release {number} was published, but {folder} {has}. Restore it, or name the right folder, and build"
        f" again. Only if you mean to go on without it, use --accept: the next release is number {count + 1}."
    )
