"""The benchmark's options, and the order of its measurements."""

import json
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from benchmarks import baselines, builds, daily, funds, report, reports, risk, trades
from benchmarks.processes import BenchmarkError
from benchmarks.rows import Row
from benchmarks.workspace import Workspace
from groundrules.project import project_dir
from groundrules.sample.sizes import MAX_YEARS, MIN_BONDS

FULL_BONDS, FULL_YEARS = 10_000, 14
DEFAULT_FOLDER = project_dir() / "build" / "benchmark"
# In running order: from `busy` on they change the shared warehouse, so they follow all that read it.
MEASUREMENTS = {
    "build": builds.build,
    "floor": baselines.floor,
    "queries": builds.queries,
    "files": reports.files,
    "quantlib": baselines.quantlib,
    "tenth": builds.tenth,
    "linked": builds.without_linked,
    "families": builds.without_families,
    "low-memory": builds.low_memory,
    "busy": daily.busy_day,
    "daily": daily.ordinary_day,
    "correction": daily.corrected_month,
    "refresh": daily.full_refresh,
    "against": daily.other_version,
    "curves": risk.build,
    "tree": risk.tree,
    "trades": trades.trade_lists,
    "funds": funds.trading,
    "fund-lists": funds.listing,
    "curves-daily": risk.ordinary_day,
    "sample": builds.sample,
    "ten-times": builds.ten_times,
}
NAMES = ", ".join(MEASUREMENTS)


def choose(only: list[str], skip: list[str], ten_times: bool, against: Path | None) -> list[str]:
    def named(options: list[str]) -> set[str]:
        names = {name.strip() for option in options for name in option.split(",")}
        if unknown := names - MEASUREMENTS.keys():
            raise typer.BadParameter(f"there is no measurement {min(unknown)!r}. Choose from {NAMES}.")
        return names

    wanted = named(only) or MEASUREMENTS.keys() - {"ten-times", "against"}
    wanted |= {name for name, is_asked in [("ten-times", ten_times), ("against", against)] if is_asked}
    if "against" in wanted and not against:
        raise typer.BadParameter("give --against the folder of another version.")
    return [name for name in MEASUREMENTS if name in wanted - named(skip)]


def benchmark(
    bonds: Annotated[int, typer.Option(min=MIN_BONDS, help="Bonds alive on a day.")] = FULL_BONDS,
    years: Annotated[int, typer.Option(min=1, max=MAX_YEARS, help="Years of prices.")] = FULL_YEARS,
    folder: Annotated[
        Path, typer.Option(file_okay=False, resolve_path=True, help="Keeps the markets and logs.")
    ] = DEFAULT_FOLDER,
    only: Annotated[list[str] | None, typer.Option(help=f"Any of {NAMES}; commas separate them.")] = None,
    skip: Annotated[list[str] | None, typer.Option(help="Measurements to leave out.")] = None,
    ten_times: Annotated[bool, typer.Option("--ten-times", help="Also build ten times the bonds.")] = False,
    against: Annotated[
        Path | None,
        typer.Option(exists=True, resolve_path=True, help="Also measure the version in this checkout."),
    ] = None,
    json_file: Annotated[
        Path | None, typer.Option("--json", dir_okay=False, help="Also write every figure to this file.")
    ] = None,
) -> None:
    """Measure Groundrules on a synthetic market, beside its baselines, and print the results as Markdown.

    It fails if a measurement cannot be made or a baseline's answers are not ours.
    """
    names, machine = choose(only or [], skip or [], ten_times, against), report.hardware()
    folder.mkdir(parents=True, exist_ok=True)
    if json_file:
        json_file.parent.mkdir(parents=True, exist_ok=True)
    rows: list[Row] = []
    failures = {}
    with TemporaryDirectory(prefix="run_", dir=folder) as temporary:
        work = Workspace(folder, Path(temporary), bonds, years, project_dir(), against)
        for name in names:
            typer.echo(f"Measuring {name}", err=True)
            try:
                rows += MEASUREMENTS[name](work)
            except BenchmarkError as error:
                typer.echo(f"Error: {error}", err=True)
                failures[name] = str(error)
                rows.append(Row(name, "**failed**"))
        nodes = work.attempt.nodes if "attempt" in vars(work) else []

    title = f"Synthetic market: {bonds:,} bonds, {years} year{'s' if years > 1 else ''}"
    typer.echo(report.markdown(title, machine, rows, nodes))
    if json_file:
        results = {"bonds": bonds, "years": years, "hardware": machine, "versions": report.versions()}
        results |= {"rows": list(map(asdict, rows)), "nodes": list(map(asdict, nodes)), "failures": failures}
        json_file.write_text(json.dumps(results, indent=2) + "\n", encoding="utf-8")
    if failures:
        raise typer.Exit(1)
