"""The daily job: `groundrules build` and `publish` on a warehouse that is kept from day to day."""

import shutil
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from benchmarks.processes import BenchmarkError, Run, folder_size
from benchmarks.rows import Row, beside, duration, size
from benchmarks.workspace import Workspace

# The checks behind a hold still run. A synthetic default on the last day must not end the benchmark.
PUBLISH = ("publish", "--accept", "A benchmark")


@dataclass(frozen=True)
class Day:
    build: Run
    publish: Run
    added_bytes: int
    built: dict[str, Any]

    @property
    def seconds(self) -> float:
        return self.build.seconds + self.publish.seconds


class Desk:
    """A market that has been published, and has had one daily job since, so that no later one is a first."""

    def __init__(self, work: Workspace, with_curves: bool = False) -> None:
        self.work, self.prefix = work, "curves_" if with_curves else ""
        self.whole = work.build_with_curves if with_curves else work.build
        self.warehouse = self.whole.warehouse
        self.market = work.temporary / f"{self.prefix}daily_input"
        self.releases = work.temporary / f"{self.prefix}releases"
        shutil.copytree(work.market_with_curves if with_curves else work.market(work.bonds), self.market)
        self.first_publish = self.run("first_publish", *PUBLISH)
        self.first_bytes = folder_size(self.releases)
        self.first_day = self.next_day("first_day")

    def run(self, name: str, *arguments: str) -> Run:
        settings: dict[str, Path] = {"input": self.market, "db": self.warehouse, "releases": self.releases}
        return self.work.groundrules(self.prefix + name, *arguments, **settings)

    def next_day(self, name: str, news: str = "market.add_day") -> Day:
        day, _ = self.work.job(news, self.market)
        build = self.run(f"{name}_build", "build")
        built, _ = self.work.job("market.last_build", self.warehouse)
        if built["last_day"] != day:
            raise BenchmarkError(f"The daily build has no level for the day that was added, {day}.")
        before = folder_size(self.releases)
        publish = self.run(f"{name}_publish", *PUBLISH)
        return Day(build, publish, folder_size(self.releases) - before, built)

    def row(self, against: str, day: Day, note: str) -> Row:
        steps = (
            f"Build: {day.build.summary}, and {day.built['months']} month(s) recalculated. "
            f"Publish: {day.publish.summary}, and {size(day.added_bytes)} of files. {note}"
        )
        figures = {"build": day.build.figures, "publish": day.publish.figures, **day.built}
        return beside(against, day.seconds, self.whole.run.seconds, steps, **figures)


_desk = cache(Desk)


@cache
def _busy_day(work: Workspace) -> Day:
    day = _desk(work).next_day("busy", "market.add_busy_day")
    if day.built["actions"]:
        raise BenchmarkError("A day that only added news made a restatement.")
    return day


def busy_day(work: Workspace) -> list[Row]:
    desk = _desk(work)
    note = (
        "The day has prices, a new bond, a tap, a downgrade and a call notice. "
        f"The first release, of the whole history: {desk.first_publish.summary}, and "
        f"{size(desk.first_bytes)} of files. The next daily job: {duration(desk.first_day.seconds)}."
    )
    return [desk.row("A busy day, built and published, beside the whole build", _busy_day(work), note)]


def ordinary_day(work: Workspace) -> list[Row]:
    desk = _desk(work)
    day = desk.next_day("daily")
    if day.built["actions"]:
        raise BenchmarkError("A day that only added prices made a restatement.")
    return [desk.row("A day of prices alone, beside the whole build", day, "")]


def corrected_month(work: Workspace) -> list[Row]:
    desk = _desk(work)
    corrected, _ = work.job("market.correct_day", desk.market)
    day = desk.next_day("correction")
    if "recalculate" not in day.built["actions"]:
        raise BenchmarkError(f"The prices that were corrected on {corrected} were not recalculated.")
    note = f"The Treasury prices of {corrected} were raised by 0.2%, and recalculated."
    return [desk.row("One more day and one corrected month, beside the whole build", day, note)]


def other_version(work: Workspace) -> list[Row]:
    """The whole build and the busy day, with the same market and packages."""
    assert work.other_project
    ours = _busy_day(work)
    with work.scratch("other") as folder:
        other = replace(work, temporary=folder, project=work.other_project)
        theirs = Desk(other).next_day("busy", "market.add_busy_day")
    note = f"Its build: {theirs.build.summary}. Its publish: {theirs.publish.summary}."
    return [
        beside(
            "The whole build, beside the other version's", work.build.run.seconds, other.build.run.seconds, ""
        ),
        beside("A busy day, beside the other version's", ours.seconds, theirs.seconds, note),
    ]


def full_refresh(work: Workspace) -> list[Row]:
    run = _desk(work).run("refresh", "build", "--full-refresh")
    note = (
        f"{size(run.peak_memory)} of memory. Like the daily job, and unlike the whole build, it copies the "
        "warehouse, compares with releases, finds the project parsed and runs no unit test."
    )
    against = "`groundrules build --full-refresh`, beside the whole build"
    return [beside(against, run.seconds, work.build.run.seconds, note, **run.figures)]
