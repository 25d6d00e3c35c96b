"""`groundrules export`, `factsheet` and `explain`, each timed from the command's start to its end."""

import duckdb

from benchmarks.processes import BenchmarkError
from benchmarks.rows import Row, duration, size
from benchmarks.workspace import Workspace

LARGEST = """
    (select index_id, bond_count, 'index' from index_analytics
    where level_date = (select last_level_date from warehouse_info) order by 2 desc, 1 limit 1)
    union all
    (select portfolio_id, count(*), 'fund' from portfolio_positions
    where level_date = (select last_level_date from warehouse_info) group by 1 order by 2 desc, 1 limit 1)
"""
FILES = (("export", "csv"), ("export", "xlsx"), ("export", "parquet"), ("factsheet", "pdf"))


def files(work: Workspace) -> list[Row]:
    """On the warehouse with curves, so that the columns of risk are filled."""
    warehouse = work.build_with_curves.warehouse
    with duckdb.connect(warehouse, read_only=True) as connection:
        subjects = connection.sql(LARGEST).fetchall()
        [(bond_id,)] = connection.sql("select min(bond_id) from index_preview").fetchall()
    if not subjects:
        raise BenchmarkError("No index holds a bond on the last day.")
    rows = []
    with work.scratch("files") as folder:
        for subject_id, bonds, kind in subjects:
            for command, suffix in FILES:
                out = folder / f"{kind}.{suffix}"
                run = work.groundrules(
                    f"{kind}_{suffix}", command, subject_id, "--out", out, "--db", warehouse
                )
                note = f"{subject_id}, {bonds:,} bonds, on the last day. {size(run.peak_memory)} of memory."
                against = f"`{command}` of the largest {kind}, as {suffix}"
                rows.append(Row(against, duration(run.seconds), note=note, figures=run.figures))
    run = work.groundrules("explain", "explain", bond_id, "--db", warehouse)
    note = f"{bond_id}, on the last day. {size(run.peak_memory)} of memory."
    return [*rows, Row("`explain` of a bond", duration(run.seconds), note=note, figures=run.figures)]
