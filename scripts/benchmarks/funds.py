"""What ten funds cost, on the market with curves. The other measurements are made without funds."""

import shutil
from pathlib import Path

from benchmarks.processes import BenchmarkError
from benchmarks.rows import Row, beside, duration, size
from benchmarks.workspace import Build, Workspace

FILES = (("export", "xlsx"), ("factsheet", "pdf"), ("attribution", "xlsx", "--from=2025-12-31"))


def _build(work: Workspace, folder: Path, job: str, given: str) -> tuple[Build, list[Row]]:
    market = shutil.copytree(work.market_with_curves, folder / "input")
    added, _ = work.job(job, work.build_with_curves.warehouse, market)
    whole = work.dbt(folder.name, folder, "build", input=market)
    whole.run.require_success()
    covered, _ = work.job("funds.lowest_coverage", whole.warehouse)
    if covered < 0.9:
        raise BenchmarkError(f"Only {covered:.0%} of a fund was valued in some month.")
    read, _ = work.job("funds.read_a_year", whole.warehouse)
    if not read.pop("gap") < 1e-7:
        raise BenchmarkError("A year's effects do not add up to its active return.")
    note = (
        f"{added['funds']} funds of {added['bonds_a_fund']:,} bonds, against several indices, in "
        f"{added['portfolio_holdings']:,} rows of lists and {added.get('portfolio_trades', 0):,} trades. "
        f"{size(whole.run.peak_memory)} of memory."
    )
    against = f"The whole build with funds that {given}, beside the whole build with curves"
    nodes = {node.name: node.seconds for node in whole.nodes[:30]}
    return whole, [
        beside(against, whole.run.seconds, work.build_with_curves.run.seconds, note, **added, nodes=nodes),
        *(
            Row(f"A year's effects of one of them, by {name}", duration(seconds))
            for name, seconds in read.items()
        ),
    ]


def trading(work: Workspace) -> list[Row]:
    """The whole build again with the funds, and then one fund's files and the dashboard's pages."""
    with work.scratch("funds") as folder:
        whole, rows = _build(work, folder, "funds.add_trades", "trade every day")
        for command, suffix, *more in FILES:
            out = folder / f"{command}.{suffix}"
            run = work.groundrules(
                f"fund_{command}", command, "FUND_1", *more, "--out", out, "--db", whole.warehouse
            )
            rows.append(Row(f"`{command}` of one of them", duration(run.seconds), figures=run.figures))
        pages, _ = work.job("pages.open_each", whole.warehouse)
    return rows + [Row(f"The dashboard: {name}", duration(seconds)) for name, seconds in pages.items()]


def listing(work: Workspace) -> list[Row]:
    with work.scratch("fund_lists") as folder:
        return _build(work, folder, "funds.add_daily_lists", "give a whole list every day")[1]
