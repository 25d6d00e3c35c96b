"""Holdings as the bytes of a file, by the file's suffix."""

from collections.abc import Callable

import pyarrow as pa
import pyarrow.parquet as pq

from groundrules.formats import as_csv
from groundrules.reports import notes
from groundrules.reports.holdings import Holdings
from groundrules.reports.workbook import as_workbook


def _csv(holdings: Holdings) -> bytes:
    return as_csv(holdings.rows.to_pandas(integer_object_nulls=True))


def _parquet(holdings: Holdings) -> bytes:
    about = " ".join([*holdings.warnings, notes.INDEPENDENCE])
    content = pa.BufferOutputStream()
    pq.write_table(holdings.rows.replace_schema_metadata({"groundrules": about}), content)
    return content.getvalue().to_pybytes()


def _xlsx(holdings: Holdings) -> bytes:
    warnings = [("Warning", warning) for warning in holdings.warnings]
    facts = [("As of", str(holdings.day)), *holdings.facts, *warnings]
    title, sheets = (
        f"{holdings.title} on {holdings.day}",
        {holdings.title: holdings.rows, **holdings.more_sheets},
    )
    return as_workbook(title, holdings.subject, sheets, facts, holdings.descriptions)


WRITERS: dict[str, Callable[[Holdings], bytes]] = {".csv": _csv, ".xlsx": _xlsx, ".parquet": _parquet}
