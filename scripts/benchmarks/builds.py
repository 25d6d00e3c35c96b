"""The build at other sizes and limits, and queries of the finished file."""

import json
import re
import shutil

import pandas as pd

from benchmarks.processes import Run, folder_size
from benchmarks.rows import Row, beside, duration, size
from benchmarks.workspace import Workspace
from groundrules.project import project_dir
from groundrules.sample.sizes import MIN_BONDS

FAMILIES = ("US_CORP", "US_GOV_CORP", "EUR_CORP_IG", "EMGBI")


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
    figures = run.figures | made | {"file_size": file_size}
    return [
        Row("The whole `dbt build`, with its tests", duration(run.seconds), note=note, figures=figures),
        Row("Peak memory", size(run.peak_memory)),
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
        beside(
            "The whole build, beside a tenth of the bonds",
            work.build.run.seconds,
            run.seconds,
            note,
            tenth=run.figures,
        )
    ]


def without_linked(work: Workspace) -> list[Row]:
    with work.scratch("without_linked") as folder:
        counts, _ = work.job("linked.leave_out", work.market(work.bonds), folder / "input")
        run = work.dbt("without_linked", folder, "build", input=folder / "input").run.require_success()
    against = "The whole build, beside the same market without its linkers and floaters"
    note = f"They are {counts['linked_bonds']:,} of its {counts['bonds']:,} bonds."
    return [beside(against, work.build.run.seconds, run.seconds, note, without=run.figures, **counts)]


def without_families(work: Workspace) -> list[Row]:
    """A base date far ahead turns a family off: no bond is tested for it, and its indices are skipped."""
    profiles = pd.read_csv(project_dir() / "seeds" / "indices" / "profile_definitions.csv", dtype=str)
    turned_off = profiles[profiles["root_index_id"].isin(FAMILIES)].assign(base_date="2099-12-31")
    with work.scratch("without_families") as folder:
        market = shutil.copytree(work.market(work.bonds), folder / "input")
        (market / "rules").mkdir()
        turned_off.to_csv(market / "rules" / "profile_definitions.csv", index=False)
        run = work.dbt("without_families", folder, "build", input=market).run.require_success()
    against = f"The whole build, beside one without {', '.join(FAMILIES)} and their sub-indices"
    return [
        beside(against, work.build.run.seconds, run.seconds, "The input is the same.", without=run.figures)
    ]


def low_memory(work: Workspace) -> list[Row]:
    with work.scratch("low_memory") as folder:
        limited = work.dbt("low_memory", folder, "build", input=work.market(work.bonds), memory_limit="2GB")
        run, note = limited.run, _progress(limited.run)
        if not run.failure:
            gap, _ = work.job("market.compare_levels", work.build.warehouse, limited.warehouse)
            note += f" Largest gap to the plain build's levels: {gap:.0e}."
    against = "DuckDB limited to 2 GB"
    return [Row(against, run.summary, note=note, figures=run.figures | {"failure": run.failure})]


def sample(work: Workspace) -> list[Row]:
    with work.scratch("sample") as folder:
        shutil.copytree(
            project_dir() / "sample", folder / "input", ignore=shutil.ignore_patterns("curves.csv")
        )
        ours = work.dbt("sample", folder, "build", input=folder / "input").run.require_success()
    with work.scratch("trivial") as folder:
        output = {"type": "duckdb", "path": str(folder / "trivial.duckdb")}
        project = {"name": "trivial", "profile": "trivial", "flags": {"send_anonymous_usage_stats": False}}
        (folder / "dbt_project.yml").write_text(json.dumps(project))
        (folder / "profiles.yml").write_text(json.dumps({"trivial": {"outputs": {"default": output}}}))
        (folder / "models").mkdir()
        (folder / "models" / "one.sql").write_text("select 1 as one")
        trivial = work.dbt("trivial", folder, "run", "--project-dir", folder, "--profiles-dir", folder).run
    against = "A dbt project of one trivial model, beside the default sample's build"
    return [
        beside(
            against, ours.seconds, trivial.require_success().seconds, "Both start cold. Ours has no curves."
        )
    ]


def ten_times(work: Workspace) -> list[Row]:
    market = work.market(10 * work.bonds)
    with work.scratch("ten_times") as folder:
        run = work.dbt("ten_times", folder, "build", input=market, memory_limit="16GB").run
    note = f"{10 * work.bonds:,} bonds, in {size(folder_size(market))} of input. {_progress(run)}"
    outcome = f"stopped after {run.summary}" if run.failure else run.summary
    figures = run.figures | {"failure": run.failure}
    return [Row("Ten times the bonds, with DuckDB limited to 16 GB", outcome, note=note, figures=figures)]
