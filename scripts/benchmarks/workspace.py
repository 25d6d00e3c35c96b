"""The work folder: markets that are kept between runs, logs, and builds that are deleted when done with."""

import hashlib
import json
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from benchmarks.processes import BenchmarkError, Run, measure
from groundrules.project import project_dir

DBT = Path(sys.executable).with_name("dbt")
WAREHOUSE = "groundrules.duckdb"


@dataclass(frozen=True)
class Node:
    name: str
    kind: str
    path: str
    seconds: float


@dataclass(frozen=True)
class Build:
    run: Run
    warehouse: Path
    nodes: list[Node]

    def model_seconds(self, *folders: str) -> float:
        """The time of the models in these folders, with their waits for others and without dbt's start-up."""
        for folder in folders:
            if not any(node.path.startswith(folder) for node in self.nodes):
                raise BenchmarkError(f"No model ran in {folder}. If it has moved, update baselines.py.")
        return sum(
            node.seconds for node in self.nodes if node.kind == "model" and node.path.startswith(folders)
        )


def _nodes(target: Path) -> list[Node]:
    """Slowest first."""
    manifest = json.loads((target / "manifest.json").read_bytes())
    known = manifest["nodes"] | manifest["unit_tests"] | manifest["exposures"]
    results = json.loads((target / "run_results.json").read_bytes())["results"]
    timed = [(known[result["unique_id"]], result["execution_time"]) for result in results]
    nodes = [Node(n["name"], n["resource_type"], n["original_file_path"], seconds) for n, seconds in timed]
    return sorted(nodes, key=lambda node: -node.seconds)


@dataclass(eq=False)
class Workspace:
    folder: Path
    temporary: Path
    bonds: int
    years: int
    project: Path
    other_project: Path | None = None

    @contextmanager
    def scratch(self, name: str) -> Iterator[Path]:
        folder = self.temporary / name
        folder.mkdir()
        try:
            yield folder
        finally:
            shutil.rmtree(folder)

    def _log(self, name: str) -> Path:
        print(f"  {name}", file=sys.stderr)
        logs = self.folder / ("logs" if self.project == project_dir() else "other_logs")
        logs.mkdir(exist_ok=True)
        return logs / f"{name}.log"

    def job(self, name: str, *paths: Path) -> tuple[Any, Run]:
        """Runs a function of benchmarks.jobs, and gives what it returned."""
        command: list[str | Path] = [sys.executable, "-m", "benchmarks.jobs", name, *paths]
        run = measure(command, project_dir(), self._log(name), self.temporary).require_success()
        return json.loads(run.output().splitlines()[-1]), run

    def groundrules(self, name: str, *arguments: str | Path, **settings: str | Path) -> Run:
        command = [sys.executable, "-m", "groundrules", *arguments]
        return measure(command, self.project, self._log(name), self.temporary, **settings).require_success()

    def market(self, bonds: int) -> Path:
        """A synthetic market without its curves and funds, made again only if the generator has changed."""
        name = f"market_{bonds}x{self.years}"
        folder, stamp = self.folder / name, self.folder / f"{name}.generator"
        sources = sorted((project_dir() / "scripts" / "groundrules" / "sample").glob("*.py"))
        version = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
        if not (folder.is_dir() and stamp.exists() and stamp.read_text() == version):
            self.groundrules(name, "sample", "--out", folder, f"--bonds={bonds}", f"--years={self.years}")
            stamp.write_text(version)
        if (folder / "curves.csv").exists():
            (folder / "curves.csv").replace(self.folder / f"{name}.curves.csv")
        for table in ("portfolios", "portfolio_holdings", "portfolio_trades"):
            (folder / f"{table}.csv").unlink(missing_ok=True)
        return folder

    @cached_property
    def market_with_curves(self) -> Path:
        market, folder = self.market(self.bonds), self.temporary / "curves_input"
        shutil.copytree(market, folder)
        shutil.copy(self.folder / f"{market.name}.curves.csv", folder / "curves.csv")
        return folder

    def dbt(self, name: str, folder: Path, *arguments: str | Path, **settings: str | Path) -> Build:
        """In a new folder dbt starts cold: no warehouse, and no saved parse."""
        target, warehouse = folder / "target", folder / WAREHOUSE
        command = [DBT, *arguments, "--no-use-colors", "--target-path", target, "--log-path", folder / "logs"]
        run = measure(command, self.project, self._log(name), folder, db=warehouse, **settings)
        return Build(run, warehouse, [] if run.failure else _nodes(target))

    @cached_property
    def attempt(self) -> Build:
        folder = self.temporary / "build"
        folder.mkdir(exist_ok=True)
        return self.dbt("build", folder, "build", input=self.market(self.bonds))

    @property
    def build(self) -> Build:
        """The plain `dbt build`, run once, that everything else stands beside."""
        self.attempt.run.require_success()
        return self.attempt

    @cached_property
    def build_with_curves(self) -> Build:
        folder = self.temporary / "curves_build"
        folder.mkdir(exist_ok=True)
        build = self.dbt("curves_build", folder, "build", input=self.market_with_curves)
        build.run.require_success()
        return build
