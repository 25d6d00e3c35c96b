"""Which files of an input folder belong to which table."""

import difflib
from collections import defaultdict
from collections.abc import Container, Iterator
from functools import lru_cache
from itertools import islice
from pathlib import Path

from groundrules.errors import GroundrulesError
from groundrules.inputs.cells import squash
from groundrules.inputs.file_names import (
    FORMATS,
    OTHER_DATA_SUFFIXES,
    TABLE_SUFFIXES,
    WORKBOOK_SUFFIXES,
    is_hidden,
)
from groundrules.inputs.headers import FOR_PEOPLE
from groundrules.inputs.issues import Issue, IssueLog, Severity, UnreadableFile
from groundrules.inputs.limits import MAX_ROWS_ABOVE_HEADER
from groundrules.inputs.sheets import Sheet, open_sheets
from groundrules.inputs.spec import RULES, is_recent, seeds, table_named, tables
from groundrules.inputs.unpack import DAMAGE, disguised_format

# How alike two names are, from 0 to 1, for a hint, and for an error when the table is absent.
SIMILAR, MISSPELT = 0.75, 0.85
SHOWN_FILES = 10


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
    found: dict[str, list[Path]] = defaultdict(list)
    strays = []
    for entry in _entries_and_rules(folder):
        table = table_named(_stem(entry) if entry.parent == folder else RULES + _stem(entry))
        if table and entry.is_dir():
            found[table] += _files_in(entry, folder, table, log)
        elif table and entry.suffix.lower() in TABLE_SUFFIXES:
            found[table].append(entry)
        elif not _suggest_for_rules(entry, folder, log):
            strays.append(entry)
    for table, paths in found.items():
        own_files = [path for path in paths if path.parent == folder]
        old = [path for path in own_files if path.suffix.lower() == ".xls"]
        for path in old if len(old) < len(own_files) else ():
            paths.remove(path)
            message = f"This is not read, as {table} has a file in a newer format. Keep one."
            log.add(Issue("warning", "unread_file", table, path.name, None, None, None, message))
    with_own_file = {table for table, paths in found.items() if any(path.parent == folder for path in paths)}
    unread_sheets = []
    for book in (entry for entry in _entries(folder) if entry.suffix.lower() in WORKBOOK_SUFFIXES):
        own, titles = table_named(_stem(book)), sheet_titles(book)
        if book in strays and any(map(table_named, titles)):
            strays.remove(book)
            unread_sheets += [(book, title) for title in titles if not table_named(title)]
        elif book in strays and not titles and (cause := _why_closed(book)):
            log.add(
                Issue(
                    "warning", "unread_file", None, book.name, None, None, None, f"This is not read. {cause}"
                )
            )
        for title in titles:
            if (table := table_named(title)) in (None, own):
                continue
            if table in with_own_file:
                message = f'The sheet "{title}" is not read, as {table} has its own file. Keep one.'
                log.add(Issue("warning", "unread_sheet", table, book.name, None, None, None, message))
            elif table and book not in found[table]:
                found[table].append(book)
    present = {table: paths for table, paths in found.items() if paths}
    for table, paths in present.items():
        for path in [p for p in paths if p.parent == folder or squash(p.parent.name) == RULES][1:]:
            message = (
                f"The table {table} has several files, and all are read. Remove any that is out of date."
            )
            log.add(Issue("warning", "several_files", table, path.name, None, None, None, message))
    for book, title in unread_sheets:
        _suggest_for_sheet(book, title, tables() if has_table_files(folder, but=book) else present, log)
    if untaken := [
        entry.name for entry in strays if not _suggest(entry, present, log) and _holds_data(entry)
    ]:
        more = f" and {len(untaken) - SHOWN_FILES:,} more" if len(untaken) > SHOWN_FILES else ""
        message = (
            f"No table takes {', '.join(untaken[:SHOWN_FILES])}{more}. Name a file, folder or sheet after its"
            " table, or start its name with _ to have it passed over."
        )
        log.add(Issue("warning", "unread_file", None, untaken[0], None, None, None, message))
    return present


def has_table_files(folder: Path, *, but: Path) -> bool:
    """Whether the folder could be built without this workbook, as far as names can tell."""
    names = {table_named(_stem(entry)) for entry in _entries(folder) if entry != but}
    return bool(names & {"bonds", "component_levels"}) or table_named(_stem(but)) == "bonds"


def sheets_of(table: str, path: Path, folder: Path) -> list[str]:
    """The table's sheets, if the file is a workbook that is not the table's own."""
    if (
        path.parent != folder
        or table_named(_stem(path)) == table
        or path.suffix.lower() not in WORKBOOK_SUFFIXES
    ):
        return []
    return [title for title in sheet_titles(path) if table_named(title) == table]


def sheet_titles(path: Path) -> tuple[str, ...]:
    """The sheets that are not empty. A workbook that does not open has none."""
    try:
        status = path.stat()
        return _sheet_titles(path, status.st_mtime_ns, status.st_size)
    except (UnreadableFile, *DAMAGE):
        return ()


@lru_cache(maxsize=16)
def _sheet_titles(path: Path, *_version: int) -> tuple[str, ...]:
    with path.open("rb") as file:
        return tuple(s.title for s in open_sheets(file) if not is_hidden(s.title) and _has_top_rows(s))


def _has_top_rows(sheet: Sheet) -> bool:
    """A sheet that cannot be read counts, so that reading it names the fault."""
    try:
        return any(number <= MAX_ROWS_ABOVE_HEADER + 1 for number, _ in islice(sheet.rows(), 1))
    except (UnreadableFile, *DAMAGE):
        return True


def _why_closed(path: Path) -> str | None:
    """Why a file with the name of a workbook has no sheets to look at."""
    try:
        with path.open("rb") as file:
            if disguise := disguised_format(file):
                return f"It is {disguise}. Open it in a spreadsheet program, and save it as xlsx."
            open_sheets(file)
    except (UnreadableFile, *DAMAGE) as fault:
        return f"It cannot be opened as a workbook: {fault}"
    return None


def _holds_data(entry: Path) -> bool:
    if entry.is_dir():
        return any(path.suffix.lower() in TABLE_SUFFIXES for path in islice(entry.rglob("*"), 1000))
    is_data = entry.suffix.lower() in TABLE_SUFFIXES | OTHER_DATA_SUFFIXES
    return is_data and not FOR_PEOPLE.fullmatch(squash(entry.stem))


def _entries(folder: Path) -> list[Path]:
    try:
        return sorted(entry for entry in folder.iterdir() if not is_hidden(entry.name))
    except OSError as error:
        raise GroundrulesError(f"The folder {folder} cannot be read: {error.strerror}.") from error


def _entries_and_rules(folder: Path) -> Iterator[Path]:
    for entry in _entries(folder):
        yield from _entries(entry) if entry.is_dir() and squash(entry.name) == RULES else [entry]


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


def _nearest_table(name: str) -> tuple[float, str | None]:
    stem = squash(name)
    names = [table for table in tables() if squash(name).startswith(RULES) or not table.startswith(RULES)]
    likeness, table = max((difflib.SequenceMatcher(None, stem, squash(t)).ratio(), t) for t in names)
    if likeness >= SIMILAR:
        return likeness, table
    return likeness, max((table for table in tables() if squash(table) in stem), key=len, default=None)


def _suggest_for_rules(entry: Path, folder: Path, log: IssueLog) -> bool:
    """Reports what is in rules/ but names no seed, and what names a seed but is outside it."""
    name, stem = entry.relative_to(folder).as_posix(), _stem(entry)
    if entry.parent == folder:
        if not (table := table_named(RULES + stem)) or not _holds_data(entry):
            return False
        message = f"This is not read. To change the rules with it, move it into a folder {RULES}/."
        log.add(Issue("warning", "unread_file", table, name, None, None, None, message))
    elif _holds_data(entry) or table_named(RULES + entry.stem):
        close = difflib.get_close_matches(stem.lower(), seeds(), 1, SIMILAR)
        fix = f"Did you mean {RULES}/{close[0]}.csv?" if close else f"Use one of {', '.join(seeds())}."
        message = f"This is not read: a file here is {FORMATS}, and is named after a seed. {fix}"
        log.add(Issue("error" if close else "warning", "unread_file", None, name, None, None, None, message))
    return True


def _suggest_for_sheet(book: Path, title: str, present: Container[str | None], log: IssueLog) -> None:
    if FOR_PEOPLE.fullmatch(squash(title)):
        return
    likeness, table = _nearest_table(title)
    severity: Severity = "error" if likeness >= MISSPELT and table not in present else "warning"
    fix = f"Did you mean {table}?" if table else "Name it after its table, or start its name with _."
    message = f'No table takes the sheet "{title}". {fix}'
    log.add(Issue(severity, "unread_sheet", table, book.name, None, None, None, message))


def _suggest(entry: Path, present: dict[str, list[Path]], log: IssueLog) -> bool:
    """Reports a file that looks meant for a table. It is an error if that leaves the table empty."""
    likeness, table = _nearest_table(entry.name.split(".")[0])
    if table is None:
        return False
    suffix = entry.suffix.lower()
    is_data = entry.is_dir() or suffix in TABLE_SUFFIXES | OTHER_DATA_SUFFIXES or not suffix
    is_missed = is_data and likeness >= MISSPELT and table not in present and not is_recent(table)
    severity: Severity = "error" if is_missed else "warning"
    if entry.is_dir() or suffix in TABLE_SUFFIXES:
        meant = table + ("/" if entry.is_dir() else entry.name[len(_stem(entry)) :])
        fix = f"Did you mean {meant}? Rename it, or move it into a folder {table}/."
    else:
        fix = f"Did you mean {table}.csv? Save it as {FORMATS}."
    log.add(Issue(severity, "unread_file", table, entry.name, None, None, None, f"This is not read. {fix}"))
    return True
