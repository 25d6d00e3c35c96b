"""Reads the files of one table into typed Arrow batches."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa

from groundrules.errors import GroundrulesError
from groundrules.inputs import unpack
from groundrules.inputs.batch import RawBatch
from groundrules.inputs.bond_names import BondNames
from groundrules.inputs.convert import arrow_schema, convert
from groundrules.inputs.folder import find_files, has_table_files, sheets_of
from groundrules.inputs.issues import FileLog, IssueLog, OtherFile, UnreadableFile
from groundrules.inputs.notation import FileNotation, Reread, TableNotation
from groundrules.inputs.parquet_file import read_parquet
from groundrules.inputs.settings import Settings, settings_for
from groundrules.inputs.sieve import Sieve
from groundrules.inputs.spec import Table, tables
from groundrules.inputs.text_file import read_text
from groundrules.inputs.workbook import read_workbook

SHOWN_ERRORS = 20


@dataclass(frozen=True)
class TableFile:
    name: str
    path: Path
    member: str | None
    table: Table
    settings: Settings
    sheet: str | None = None
    # The sheet is in a workbook that lies among the tables' own files, and may be somebody's workings.
    is_stray: bool = False

    def read(self, log: FileLog) -> Iterator[RawBatch]:
        try:
            yield from self._read(log)
        except OtherFile as fault:
            log.add("warning", "unread_file", str(fault))

    def _read(self, log: FileLog) -> Iterator[RawBatch]:
        with unpack.opened(self.path, self.member) as (kind, stream):
            if kind == "parquet":
                yield from read_parquet(stream, self.table, log)
            elif kind == "workbook":
                yield from read_workbook(stream, self.table, log, self.sheet, is_stray=self.is_stray)
            else:
                yield from read_text(stream, self.table, self.settings.encoding, log)

    def reread(self) -> Iterator[RawBatch]:
        with suppress(UnreadableFile, *unpack.DAMAGE):
            yield from self.read(FileLog(IssueLog(), self.table.name, self.name))


def read_table(folder: Path, name: str, settings: Settings | None = None) -> pa.Table:
    """One table of a folder: every column typed and its codes canonical, with source_file and source_row.

    An absent table is empty. Defaults are not applied, and rows are not checked: `check_folder` does that.
    Raises GroundrulesError if a file or a value cannot be read.
    """
    table, log = tables()[name], IssueLog()
    paths = find_files(folder, log).get(name, [])
    batches = list(read_batches(table_files(folder, paths, table, settings or settings_for(name), log), log))
    if errors := [str(issue) for issue in log.issues if issue.severity == "error" and issue.table == name]:
        raise GroundrulesError("\n".join([f"The table {name} cannot be read.", *errors[:SHOWN_ERRORS]]))
    schema = arrow_schema(table)
    plain = [(f.name, pa.string() if pa.types.is_dictionary(f.type) else f.type) for f in schema]
    return pa.Table.from_batches(batches, schema).cast(pa.schema(plain))


def table_files(
    folder: Path, paths: list[Path], table: Table, settings: Settings, log: IssueLog
) -> list[TableFile]:
    """The files to read, with each archive's members in its place."""
    files = []
    for path in paths:
        name = display_name(path, folder)
        if sheets := sheets_of(table.name, path, folder):
            stray = has_table_files(folder, but=path)
            files += [TableFile(f"{name}/{one}", path, None, table, settings, one, stray) for one in sheets]
            continue
        with _reported(FileLog(log, table.name, name)):
            for member in unpack.members(path):
                files.append(TableFile(f"{name}/{member}" if member else name, path, member, table, settings))
    return files


def read_batches(files: list[TableFile], log: IssueLog) -> Iterator[pa.RecordBatch]:
    """The rows of one table's files, with their ids as they are written."""
    if files:
        reader = TableReader(files, log, names=None)
        for file in files:
            yield from reader.read(file)


class TableReader:
    """Reads any of a table's files. The others may show it their notation."""

    def __init__(self, files: list[TableFile], log: IssueLog, names: BondNames | None) -> None:
        self._log, self._names = log, names
        rereads: list[Reread] = [file.reread for file in files]
        self._notation = TableNotation(files[0].table, files[0].settings, rereads)
        # The ids that were looked up in `names`, and the files whose reading rested on other files.
        self.ids: set[str] = set()
        self.dependent: set[Path] = set()

    def read(self, file: TableFile) -> Iterator[pa.RecordBatch]:
        log = FileLog(self._log, file.table.name, file.name)
        notation = FileNotation(self._notation, file.reread, log)
        sieve = Sieve(file.table, self._names, log)
        with _reported(log):
            for batch in file.read(log):
                if len(batch.rows):
                    yield sieve.sift(batch, convert(batch, file.table, notation, log))
            sieve.finish()
        self.ids |= sieve.ids
        answers = notation.date_order, notation.decimal_mark
        if file.is_stray or any(answer.rests_on_other_files for answer in answers):
            self.dependent.add(file.path)


def display_name(path: Path, folder: Path) -> str:
    return path.relative_to(folder).as_posix().encode("utf-8", "replace").decode()


@contextmanager
def _reported(log: FileLog) -> Iterator[None]:
    try:
        yield
    except UnreadableFile as fault:
        log.add("error", fault.check_name, str(fault))
    except unpack.DAMAGE as fault:
        cause = str(getattr(fault, "strerror", None) or fault).strip().rstrip(".")
        log.add("error", "unreadable_file", f"The file cannot be read ({cause}). Save or fetch it again.")
