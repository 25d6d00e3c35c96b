"""`groundrules replicate` of the largest index, beside `export` of its holdings."""

import duckdb
import pandas as pd

from benchmarks.processes import BenchmarkError
from benchmarks.rows import Row, beside, size
from benchmarks.workspace import Workspace

LARGEST = """
    select index_id, bond_count from index_analytics
    where level_date = (select last_level_date from warehouse_info) order by 2 desc, 1 limit 1
"""
VALUE, SAMPLE = 1e10, 300


def trade_lists(work: Workspace) -> list[Row]:
    """On the warehouse with curves, so that key rates are matched."""
    warehouse = work.build_with_curves.warehouse
    with duckdb.connect(warehouse, read_only=True) as connection:
        [(index_id, bonds)] = connection.sql(LARGEST).fetchall()
    rows: list[Row] = []
    with work.scratch("trades") as folder:
        out = folder / "out.xlsx"
        files = ("--db", str(warehouse), "--out", str(out))
        loading = work.groundrules("trades_export", "export", index_id, *files)
        for name, limits in {f"{SAMPLE} bonds": [f"--max-bonds={SAMPLE}"], "all its bonds": []}.items():
            run = work.groundrules(
                f"trades_{len(rows)}", "replicate", index_id, f"--value={VALUE}", *limits, *files
            )
            gaps = pd.read_excel(out, "Before and after").set_index("measure")["active_after"].abs()
            worst = gaps.groupby("measure").max()
            if not worst["Duration"] < 0.05:
                raise BenchmarkError(f"The trades leave the duration {worst['Duration']:.2f} years off.")
            note = (
                f"{index_id}, {bonds:,} bonds. The largest gaps are {worst['Key rate']:.3f} years in a key "
                f"rate and {worst['Issuer, %']:.2f} points in an issuer. {size(run.peak_memory)} of memory."
            )
            against = f"`replicate` of the largest index with {name}, beside `export`, both as workbooks"
            rows.append(beside(against, run.seconds, loading.seconds, note))
    return rows
