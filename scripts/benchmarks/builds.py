"""The build at other sizes and limits, and the finished file in daily use."""

import json
import re

from benchmarks.processes import BenchmarkError, Run, folder_size
from benchmarks.rows import Row, at_most, duration, size
from benchmarks.workspace import Workspace
from groundrules.project import project_dir
from groundrules.sample.sizes import MIN_BONDS

MAX_MEMORY, MAX_QUERY_SECONDS = 6e9, 0.1


def _figures(run: Run) -> dict[str, float]:
    return {"seconds": run.seconds, "peak_memory": run.peak_memory, "peak_disk": run.peak_disk}


def _summary(run: Run) -> str:
    return f"{duration(run.seconds)}, {size(run.peak_memory)} of memory"


def _progress(run: Run) -> str:
    """Read from the log, since a build that is killed writes no results."""
    if not run.failure:
        return f"It finished, and used at most {size(run.peak_disk)} of disk."
    output = run.output()
    steps = re.findall(r"(\d+ of \d+) (?:ERROR|FAIL) (.*?) \.*\s*\[", output)[:1]
    steps = steps or re.findall(r"(\d+ of \d+) START (.*?) \.*\s*\[", output)[-1:]
    place = f"at node {steps[0][0]} ({steps[0][1]})" if steps else "before its first node"
    return f"It {run.failure} {place}, having used {size(run.peak_disk)} of disk. See {run.log}."


def build(work: Workspace) -> list[Row]:
    run, warehouse = work.build.run, work.build.warehouse
    made, _ = work.job("market.describe", warehouse)
    file_size = warehouse.stat().st_size
    note = (
        f"{len(work.build.nodes)} nodes from a cold start: {made['prices']:,} prices, {made['indices']} "
        f"indices and a file of {size(file_size)}."
    )
    figures = _figures(run) | made | {"file_size": file_size}
    is_met = run.peak_memory <= MAX_MEMORY
    return [
        Row("The whole `dbt build`, with its tests", duration(run.seconds), note=note, figures=figures),
        Row("Peak memory", size(run.peak_memory), target="at most 6 GB", is_met=is_met),
    ]


def queries(work: Workspace) -> list[Row]:
    rows = []
    with work.scratch("queries") as folder:
        files, _ = work.job("queries.choose", work.build.warehouse, folder)
        for file in files:
            query, _ = work.job("queries.run", work.build.warehouse, file)
            rows.append(
                Row(
                    f"A BI query: {query['name']}",
                    f"{duration(query['seconds'])} (first: {duration(query['first_seconds'])})",
                    target="at most 100 ms",
                    is_met=query["seconds"] <= MAX_QUERY_SECONDS,
                    note=f"The median of {query['ids']} ids on a new connection: {query['rows']:,.0f} rows.",
                    figures=query,
                )
            )
    return rows


def tenth(work: Workspace) -> list[Row]:
    bonds = max(work.bonds // 10, MIN_BONDS)
    with work.scratch("tenth") as folder:
        run = work.dbt("tenth", folder, "build", input=work.market(bonds)).run.require_success()
    note = f"{bonds:,} bonds, in {size(run.peak_memory)} of memory."
    return [
        at_most("A tenth of the bonds", work.build.run.seconds, run.seconds, 11, note, tenth=_figures(run))
    ]


def low_memory(work: Workspace) -> list[Row]:
    with work.scratch("low_memory") as folder:
        limited = work.dbt("low_memory", folder, "build", input=work.market(work.bonds), memory_limit="2GB")
        run, note = limited.run, _progress(limited.run)
        if not run.failure:
            gap, _ = work.job("market.compare_levels", work.build.warehouse, limited.warehouse)
            note += f" Largest gap to the plain build's levels: {gap:.0e}."
    against = "DuckDB limited to 2 GB"
    return [Row(against, _summary(run), "", "", "completes", not run.failure, note, _figures(run))]


def sample(work: Workspace) -> list[Row]:
    with work.scratch("sample") as folder:
        ours = work.dbt("sample", folder, "build", input=project_dir() / "sample").run.require_success()
    with work.scratch("trivial") as folder:
        output = {"type": "duckdb", "path": str(folder / "trivial.duckdb")}
        project = {"name": "trivial", "profile": "trivial", "flags": {"send_anonymous_usage_stats": False}}
        (folder / "dbt_project.yml").write_text(json.dumps(project))
        (folder / "profiles.yml").write_text(json.dumps({"trivial": {"outputs": {"default": output}}}))
        (folder / "models").mkdir()
        (folder / "models" / "one.sql").write_text("select 1 as one")
        trivial = work.dbt("trivial", folder, "run", "--project-dir", folder, "--profiles-dir", folder).run
    against = "A dbt project of one trivial model, beside the default sample's build"
    return [at_most(against, ours.seconds, trivial.require_success().seconds, 8, "Both start cold.")]


def daily(work: Workspace) -> list[Row]:
    warehouse, market = work.build.warehouse, work.market(work.bonds)
    with work.scratch("daily") as folder:
        releases, longer = folder / "releases", folder / "input"
        first = work.groundrules("first_publish", "publish", input=market, db=warehouse, releases=releases)
        first_size = folder_size(releases)
        day, _ = work.job("market.add_day", market, longer)
        built = work.dbt("daily_build", warehouse.parent, "build", input=longer, releases=releases).run
        built.require_success()
        if work.job("market.describe", warehouse)[0]["last_day"] != day:
            raise BenchmarkError(f"The daily build has no level for the day that was added, {day}.")
        published = work.groundrules(
            "daily_publish", "publish", input=longer, db=warehouse, releases=releases
        )
        added = folder_size(releases) - first_size
    note = (
        f"Build: {_summary(built)}. Publish: {_summary(published)}, and {size(added)} of files. "
        f"The first release, of the whole history: {_summary(first)}, and {size(first_size)} of files."
    )
    figures = {"build": _figures(built), "publish": _figures(published), "first_publish": _figures(first)}
    seconds = duration(built.seconds + published.seconds)
    return [Row("The daily job: one more day, build and publish", seconds, note=note, figures=figures)]


def ten_times(work: Workspace) -> list[Row]:
    market = work.market(10 * work.bonds)
    with work.scratch("ten_times") as folder:
        run = work.dbt("ten_times", folder, "build", input=market, memory_limit="16GB").run
    note = f"{10 * work.bonds:,} bonds, in {size(folder_size(market))} of input. {_progress(run)}"
    outcome = f"stopped after {_summary(run)}" if run.failure else _summary(run)
    figures = _figures(run) | {"failure": run.failure}
    return [Row("Ten times the bonds, with DuckDB limited to 16 GB", outcome, note=note, figures=figures)]
