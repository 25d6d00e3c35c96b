"""Which files of an input folder belong to which table."""

import difflib
from collections import defaultdict
from pathlib import Path

from groundrules.errors import GroundrulesError
from groundrules.inputs.cells import squash
from groundrules.inputs.issues import Issue, IssueLog, Severity
from groundrules.inputs.spec import tables

TABLE_SUFFIXES = {".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".parquet", ".gz", ".zip"}
OTHER_DATA_SUFFIXES = {".xls", ".xlsb", ".ods", ".numbers", ".json", ".bz2", ".xz", ".zst", ".7z"}
FORMATS = "CSV, TSV, xlsx or Parquet"
# How alike two names are, from 0 to 1, for a hint, and for an error when the table is absent.
SIMILAR, MISSPELT = 0.75, 0.85


def is_hidden(name: str) -> bool:
    """Hidden files, Excel's lock files, and the markers that operating systems and Spark leave."""
    return name.startswith((".", "~$", "_")) or name.lower() in ("thumbs.db", "desktop.ini")


def require_folder(folder: Path) -> None:
    if not folder.is_dir():
        cause = "is a file, not a folder" if folder.exists() else "does not exist"
        raise GroundrulesError(
            f"The input folder {folder.absolute()} {cause}. Set GROUNDRULES_INPUT, or --input, to the"
            " folder that holds your tables."
        )


def find_files(folder: Path, log: IssueLog) -> dict[str, list[Path]]:
    """The files of each table that is present."""
    require_folder(folder)
    by_name = {squash(name): name for name in tables()}
    found: dict[str, list[Path]] = defaultdict(list)
    strays = []
    for entry in _entries(folder):
        table = by_name.get(squash(_stem(entry)))
        if table and entry.is_dir():
            found[table] += _files_in(entry, folder, table, log)
        elif table and entry.suffix.lower() in TABLE_SUFFIXES:
            found[table].append(entry)
        else:
            strays.append(entry)
    present = {table: paths for table, paths in found.items() if paths}
    for table, paths in present.items():
        for path in [path for path in paths if path.parent == folder][1:]:
            message = (
                f"The table {table} has several files, and all are read. Remove any that is out of date."
            )
            log.add(Issue("warning", "several_files", table, path.name, None, None, None, message))
    for entry in strays:
        _suggest(entry, present, log)
    return present


def _entries(folder: Path) -> list[Path]:
    try:
        return sorted(entry for entry in folder.iterdir() if not is_hidden(entry.name))
    except OSError as error:
        raise GroundrulesError(f"The folder {folder} cannot be read: {error.strerror}.") from error


def _stem(path: Path) -> str:
    while path.suffix.lower() in TABLE_SUFFIXES | OTHER_DATA_SUFFIXES:
        path = path.with_suffix("")
    return path.name


def _files_in(subfolder: Path, folder: Path, table: str, log: IssueLog) -> list[Path]:
    paths = []
    for entry in _entries(subfolder):
        if entry.is_dir():
            if not subfolder.resolve().is_relative_to(entry.resolve()):  # a link back up never ends
                paths += _files_in(entry, folder, table, log)
        elif entry.suffix.lower() in TABLE_SUFFIXES:
            paths.append(entry)
        else:
            severity: Severity = "error" if entry.suffix.lower() in OTHER_DATA_SUFFIXES else "warning"
            message = f"This file is not read. If it holds {table}, save it as {FORMATS}."
            name = entry.relative_to(folder).as_posix()
            log.add(Issue(severity, "unread_file", table, name, None, None, None, message))
    return paths


def _suggest(entry: Path, present: dict[str, list[Path]], log: IssueLog) -> None:
    """Reports a file that looks meant for a table. It is an error if that leaves the table empty."""
    stem = squash(entry.name.split(".")[0])
    likeness, table = max((difflib.SequenceMatcher(None, stem, squash(t)).ratio(), t) for t in tables())
    if likeness < SIMILAR:
        containing = [name for name in tables() if squash(name) in stem]
        if not containing:
            return
        table = max(containing, key=len)
    suffix = entry.suffix.lower()
    is_data = entry.is_dir() or suffix in TABLE_SUFFIXES | OTHER_DATA_SUFFIXES or not suffix
    severity: Severity = "error" if is_data and likeness >= MISSPELT and table not in present else "warning"
    if entry.is_dir() or suffix in TABLE_SUFFIXES:
        meant = table + ("/" if entry.is_dir() else entry.name[len(_stem(entry)) :])
        fix = f"Did you mean {meant}? Rename it, or move it into a folder {table}/."
    else:
        fix = f"Did you mean {table}.csv? Save it as {FORMATS}."
    log.add(Issue(severity, "unread_file", table, entry.name, None, None, None, f"This is not read. {fix}"))
