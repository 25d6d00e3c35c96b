"""Finds the releases in a folder, and checks that they are as they were published."""

import hashlib
import json
import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from groundrules.errors import GroundrulesError
from groundrules.releases.layout import FORMAT_VERSION, MANIFEST, MANIFEST_HASH, NOTICE

RESTORE = "A release must never change. Restore it from a backup."


@dataclass(frozen=True)
class Release:
    number: int
    path: Path
    manifest: dict[str, Any]
    manifest_sha256: str

    @property
    def notice(self) -> str | None:
        return (self.path / NOTICE).read_text("utf-8") if NOTICE in self.manifest["files"] else None


def release_name(number: int) -> str:
    return f"{number:06d}"


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def find_releases(folder: Path) -> list[Release]:
    """The releases in order, with their manifests checked. A folder that is not there yet has none."""
    if not folder.exists():
        return []
    if not folder.is_dir():
        raise GroundrulesError(f"The releases folder {folder} is a file. Name a folder.")
    names = sorted(path.name for path in folder.iterdir() if re.fullmatch("[0-9]{6}", path.name))
    releases: list[Release] = []
    for number, name in enumerate(names, start=1):
        if name != release_name(number):
            raise GroundrulesError(
                f"Release {number} is missing from {folder}, and {name} builds on it. {RESTORE}"
            )
        release = _open(number, folder / name)
        if release.manifest["previous_manifest_sha256"] != (
            releases[-1].manifest_sha256 if releases else None
        ):
            raise GroundrulesError(
                f"{release.path} does not follow the release before it: one has been replaced. {RESTORE}"
            )
        releases.append(release)
    return releases


def check_files(releases: list[Release], checked: Collection[str] = ()) -> list[str]:
    """Checks every file against its manifest, and returns a stamp for each. A file whose stamp is among those
    already `checked` has not been touched since, and is not read again."""
    stamps = []
    for release in releases:
        for name, expected in release.manifest["files"].items():
            path = release.path / name
            if not path.is_file():
                raise GroundrulesError(f"{path} is missing. {RESTORE}")
            status = path.stat()
            stamp = f"{expected['sha256']} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"
            if stamp not in checked and sha256(path) != expected["sha256"]:
                raise GroundrulesError(f"{path} has changed since it was published. {RESTORE}")
            stamps.append(stamp)
    return stamps


def _open(number: int, path: Path) -> Release:
    try:
        content = (path / MANIFEST).read_bytes()
        manifest = json.loads(content)
        version = manifest["format_version"]
        if isinstance(version, int) and version > FORMAT_VERSION:
            raise GroundrulesError(
                f"{path} has format version {version}, and this Groundrules reads up to {FORMAT_VERSION}."
                " Upgrade Groundrules."
            )
        expected = (path / MANIFEST_HASH).read_text("utf-8").split()[0]
    except FileNotFoundError as error:
        raise GroundrulesError(f"{error.filename} is missing. {RESTORE}") from None
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise GroundrulesError(f"{path / MANIFEST} cannot be read ({error}). {RESTORE}") from None
    if hashlib.sha256(content).hexdigest() != expected or manifest.get("release_number") != number:
        raise GroundrulesError(f"{path / MANIFEST} has changed since it was published. {RESTORE}")
    return Release(number, path, manifest, expected)
