"""Reads CSV and TSV. Arrow parses each regular block of lines; only an irregular one is read row by row."""

import csv
import re
from collections import deque
from collections.abc import Iterator
from typing import IO

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv as arrow_csv

from groundrules.inputs.batch import RawBatch, row_numbers
from groundrules.inputs.headers import header_score
from groundrules.inputs.issues import FileLog, OtherFile, UnreadableFile
from groundrules.inputs.layout import Layout, find_header, no_header
from groundrules.inputs.limits import MAX_LINE_CHARACTERS, MAX_ROWS_ABOVE_HEADER
from groundrules.inputs.lines import Lines
from groundrules.inputs.rows import Row, RowSorter
from groundrules.inputs.spec import Table, is_recent
from groundrules.inputs.unpack import disguised_format

DELIMITERS = ",;\t|"

csv.field_size_limit(max(csv.field_size_limit(), 2 * MAX_LINE_CHARACTERS))


def read_text(stream: IO[bytes], table: Table, code_page: str | None, log: FileLog) -> Iterator[RawBatch]:
    if disguise := disguised_format(stream):
        message = (
            f"This is {disguise}, whatever its name. Open it in a spreadsheet program, and save it as xlsx."
        )
        raise (OtherFile if is_recent(table.name) else UnreadableFile)("unreadable_file", message)
    lines = Lines(stream, code_page, log)
    top: list[str] = []
    rows: dict[str, list[list[str]]] = {candidate: [] for candidate in DELIMITERS}
    is_complete = False
    while not is_complete and len(top) <= MAX_ROWS_ABOVE_HEADER + 1 and (line := lines.line()):
        # A heading may be wrapped over lines, inside quotes.
        while line.count('"') % 2 and _names_a_column(line, table) and len(line) < 10_000:
            if not (more := lines.line()):
                break
            line += more
        for candidate, parsed in rows.items():
            parsed.append(_cells(line, candidate))
            is_complete |= header_score(parsed[-1], table)[0]
        top.append(line)
    if not "".join(top).strip() and len(top) <= MAX_ROWS_ABOVE_HEADER:
        log.add("warning", "empty_file", "The file is empty. Fill it or remove it.")
        return
    headers = {
        candidate: found for candidate, parsed in rows.items() if (found := find_header(parsed, table))
    }
    if not headers:
        raise no_header([cells for parsed in rows.values() for cells in parsed], table)

    delimiter = max(headers, key=lambda candidate: headers[candidate].score)
    found = headers[delimiter]
    layout = Layout(rows[delimiter], found, table, log)
    sorter = RowSorter(layout, log, delimiter)
    sorter.check_titles(enumerate(rows[delimiter][: found.title_rows], 1))
    block = "".join(top[found.index_of_row + 1 :])
    block, count = (block, block.count("\n")) if block else lines.block()
    while block:
        first = lines.count - count + 1
        regular = _regular(block, first, count, delimiter, sorter)
        yield from layout.arrange(
            regular or sorter.batch(_rows(block, first, lines, delimiter, sorter.named_width))
        )
        block, count = lines.block()
    sorter.finish()


def _cells(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line.rstrip("\n")], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []


def _names_a_column(line: str, table: Table) -> bool:
    return line.startswith('"') or any(header_score(_cells(line, d), table)[1] for d in DELIMITERS)


def _regular(block: str, first: int, count: int, delimiter: str, sorter: RowSorter) -> RawBatch | None:
    """The block, if each of its lines is one complete row of data."""
    width = len(_cells(block[: block.index("\n")], delimiter))
    # A byte-order mark this far down starts the header of another file that was appended.
    if not sorter.takes_whole(width) or "\ufeff" in block:
        return None
    last_line = block[block.rfind("\n", 0, -1) + 1 :]
    if '"' in block and (block.count('"') % 2 or _has_padded_quote(block, delimiter)):
        return None
    if last_line.strip() and not sorter.is_complete(_cells(last_line, delimiter), but_for_quote=True):
        return None
    names = [str(i) for i in range(width)]
    unnamed = range(sorter.named_width, width)
    try:
        parsed = arrow_csv.read_csv(
            pa.BufferReader(data := block.encode()),
            arrow_csv.ReadOptions(column_names=names, use_threads=False, block_size=len(data) + 1),
            arrow_csv.ParseOptions(delimiter=delimiter),
            arrow_csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()),
                include_columns=[names[i] for i in (*sorter.positions.values(), *unnamed)],
                check_utf8=False,
            ),
        )
    except pa.ArrowInvalid:
        return None
    empty_lines_at_end = len(block) - len(block.rstrip("\n")) - 1 if not last_line.strip() else 0
    if parsed.num_rows != count - empty_lines_at_end:
        return None
    cells = {int(name): parsed[name].chunk(0) for name in parsed.column_names}
    if any(pc.max(pc.binary_length(cells[i])).as_py() for i in unnamed):
        return None
    if not sorter.required or any(
        pc.min(pc.binary_length(cells[i])).as_py() == 0 for i in sorter.never_empty
    ):
        return None
    key = cells[sorter.required[0]]
    if pc.any(pc.equal(key, sorter.header[sorter.required[0]])).as_py():
        return None
    columns = {name: cells[i] for name, i in sorter.positions.items()}
    return RawBatch(row_numbers(first, parsed.num_rows), columns, delimiter == ",")


def _has_padded_quote(block: str, delimiter: str) -> bool:
    """Arrow would keep the quotes of a value that follows a space."""
    return ' "' in block and bool(re.search(f'[{delimiter}\n] +"', "\n" + block))


def _rows(block: str, first: int, lines: Lines, delimiter: str, width: int) -> Iterator[Row]:
    """The rows that start in a block, each with the number of its first line."""
    # A run of empty lines is one piece, so that it costs no more than a line.
    empty = re.compile(rf"[ {delimiter}\n]*\n")
    waiting = deque(re.findall(rf"{empty.pattern}|.*\n", block))
    row = following = first

    def unclosed() -> UnreadableFile:
        message = "A double quote opens a value here and is not closed in its row. Close it or remove it."
        return UnreadableFile("unclosed_quote", message, row)

    def feed() -> Iterator[str]:
        nonlocal following
        while line := waiting.popleft() if waiting else lines.line():
            following += line.count("\n")
            yield line
        raise unclosed()

    reader = csv.reader(feed(), delimiter=delimiter, skipinitialspace=True)
    while waiting:
        if empty.fullmatch(waiting[0]):
            following += waiting.popleft().count("\n")
            continue
        row = following
        try:
            cells = next(reader)
        except csv.Error:
            raise unclosed() from None
        # A value may span lines. One that holds a whole row's delimiters has swallowed that row.
        spans_lines = following > row + 1
        if spans_lines and any("\n" in cell and cell.count(delimiter) >= width - 1 for cell in cells):
            raise unclosed()
        yield row, cells
