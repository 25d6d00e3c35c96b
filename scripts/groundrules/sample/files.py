"""Writes tables as files, and replaces an earlier sample without ever touching anything else."""

import hashlib
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet

from groundrules.atomic import put_in_place
from groundrules.errors import GroundrulesError
from groundrules.sample.dates import NEVER, as_dates

CHECKSUMS = ".checksums"
DRAFT = ".unfinished-sample"


def write_table(folder: Path, name: str, table: pd.DataFrame) -> None:
    table = table.copy()
    for column in table.columns:
        values = table[column].to_numpy()
        if column.endswith("_date") or column in ("valid_from", "valid_to"):
            table[column] = np.where(values == NEVER, "", as_dates(values.astype(int)).astype(str))
        elif values.dtype == bool:
            table[column] = np.where(values, "true", "false")
    table.to_csv(folder / f"{name}.csv", index=False, lineterminator="\n")


def write_prices_csv(folder: Path, months: Iterable[pa.Table]) -> int:
    prices = pa.concat_tables(months)
    with (folder / "prices.csv").open("wb") as file:
        file.write(",".join(prices.column_names).encode() + b"\n")
        pyarrow.csv.write_csv(
            prices, file, pyarrow.csv.WriteOptions(include_header=False, quoting_style="none")
        )
    return len(prices)


def write_prices_parquet(folder: Path, months: Iterable[pa.Table]) -> int:
    """A file a year, with only one month in memory at a time."""
    (folder / "prices").mkdir()
    rows = 0
    years = groupby(months, key=lambda month: (month["price_date"][0].as_py().year, month.schema))
    for (year, schema), tables in years:
        with pyarrow.parquet.ParquetWriter(folder / "prices" / f"{year}.parquet", schema) as writer:
            for table in tables:
                writer.write_table(table)
                rows += len(table)
    return rows


def _files(folder: Path) -> Iterator[str]:
    names = (path.relative_to(folder) for path in folder.rglob("*") if not path.is_dir() or path.is_symlink())
    return (name.as_posix() for name in names if name.parts[0] not in (CHECKSUMS, DRAFT, ".DS_Store"))


def _checksum(folder: Path, name: str) -> str:
    with (folder / name).open("rb") as file:
        return f"{hashlib.file_digest(file, 'sha256').hexdigest()}  {name}"


def _earlier_sample(folder: Path) -> list[str]:
    """The folder's files, provided that each is just as this command wrote it."""
    listing = folder / CHECKSUMS
    lines = listing.read_text(encoding="utf-8", errors="replace").splitlines() if listing.is_file() else []
    written = {line.partition("  ")[2]: line for line in lines}
    names = []
    for name in _files(folder):
        if name not in written or _checksum(folder, name) != written[name]:
            fault = "has been edited since it was generated" if name in written else "is not part of a sample"
            raise GroundrulesError(
                f"{folder / name} {fault}, so nothing was written. Give --out a new or empty folder."
            )
        names.append(name)
    return names


@contextmanager
def replacing(folder: Path) -> Iterator[Path]:
    """Gives a draft folder, whose files take the place of the earlier sample's once all are written."""
    if folder.exists() and not folder.is_dir():
        raise GroundrulesError(f"{folder} is a file. Give --out a new or empty folder.")
    draft = folder / DRAFT
    try:
        earlier = _earlier_sample(folder)
        shutil.rmtree(draft, ignore_errors=True)
        draft.mkdir(parents=True)
        yield draft
        checksums = "".join(f"{_checksum(draft, name)}\n" for name in sorted(_files(draft)))
        (draft / CHECKSUMS).write_text(checksums, encoding="utf-8", newline="\n")
        for name in earlier:
            (folder / name).unlink()
        if (folder / "prices").is_dir():
            shutil.rmtree(folder / "prices")
        for path in list(draft.iterdir()):
            put_in_place(path, folder / path.name)
    except OSError as error:
        raise GroundrulesError(f"Cannot write the sample to {folder}: {error.strerror or error}.") from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)
