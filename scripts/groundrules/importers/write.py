"""Writes a source's files into the input folder: checked first, and then all of them or none."""

import csv
import io
import shutil
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

from groundrules.atomic import write_files
from groundrules.errors import GroundrulesError
from groundrules.importers.folder import Folder, Row
from groundrules.inputs.checks import check_folder
from groundrules.inputs.reader import SHOWN_ERRORS
from groundrules.inputs.spec import tables


def write(folder: Folder, changed: dict[str, list[Row]], side_files: dict[str, bytes]) -> None:
    for table in changed:
        _refuse_if_reworked(folder.path / folder.own_file(table), table)
    contents = {folder.own_file(table): _as_csv(table, rows) for table, rows in changed.items()}
    try:
        if contents:
            _refuse_new_errors(folder, contents)
        # Bonds go in before their amounts, in case we are killed between the two.
        write_files({folder.path / name: content for name, content in (contents | side_files).items()})
    except OSError as error:
        raise GroundrulesError(f"Can't write to {folder.path}: {error}. Nothing was imported.") from error


def _refuse_if_reworked(path: Path, table: str) -> None:
    """Rewriting a file to which someone has added a column or a title would lose it."""
    if path.exists():
        with path.open(encoding="utf-8-sig", errors="replace") as file:
            header = file.readline().strip().split(",")
        if not set(header) <= {column.name for column in tables()[table].columns}:
            raise GroundrulesError(
                f"{path} is not in the layout that an import writes, and rewriting it could lose something."
                " Give it another name in the same folder, and import again. Nothing was imported."
            )


def _as_csv(table: str, rows: list[Row]) -> bytes:
    spec = tables()[table]
    columns = [
        column.name for column in spec.columns if any(row.get(column.name) is not None for row in rows)
    ]
    order = sorted(spec.key, key=lambda column: not column.endswith("_date"))
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    for row in sorted(rows, key=lambda row: [str(row.get(column)) for column in order]):
        writer.writerow([_cell(row.get(column)) for column in columns])
    return text.getvalue().encode()


def _cell(value: Any) -> Any:
    return repr(value).removesuffix(".0") if isinstance(value, float) else value


def _refuse_new_errors(folder: Folder, contents: dict[str, bytes]) -> None:
    """Checks a mirror of the folder as it would become. Errors that it has already may stay."""
    with tempfile.TemporaryDirectory(prefix="groundrules-") as scratch:
        originals = {
            path.relative_to(folder.path).as_posix(): path
            for paths in folder.files.values()
            for path in paths
        }
        for name in {*originals, *contents}:
            mirrored = Path(scratch, name)
            mirrored.parent.mkdir(parents=True, exist_ok=True)
            if name in contents:
                mirrored.write_bytes(contents[name])
                continue
            try:
                mirrored.symlink_to(originals[name].resolve())
            except OSError:  # Windows keeps links for administrators.
                shutil.copyfile(originals[name], mirrored)
        errors = check_folder(Path(scratch)).errors
    if errors and folder.files:
        before = Counter((e.check_name, e.file, e.column, e.value) for e in check_folder(folder.path).errors)
        added = Counter((e.check_name, e.file, e.column, e.value) for e in errors) - before
        errors = [e for e in errors if (e.check_name, e.file, e.column, e.value) in added]
    if errors:
        problem = f"Nothing was imported, because {folder.path} would then fail its checks:"
        raise GroundrulesError("\n  ".join([problem, *map(str, errors[:SHOWN_ERRORS])]))
