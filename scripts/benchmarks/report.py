"""The machine, the versions and the results, as Markdown."""

import os
import platform
from collections.abc import Iterable, Sequence
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from benchmarks.rows import Row, size
from benchmarks.workspace import Node

PACKAGES = ("duckdb", "dbt-core", "dbt-duckdb", "pandas", "numpy", "pyarrow", "QuantLib")
SLOWEST_NODES = 15


def hardware() -> str:
    listing = Path("/proc/cpuinfo")
    lines = listing.read_text().splitlines() if listing.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    memory = size(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    return (
        f"{names[0] if names else platform.machine()}, {cores} cores, {memory} of memory, "
        f"{platform.system()}; load average {os.getloadavg()[0]:.1f} at the start"
    )


def versions() -> dict[str, str]:
    found = {"Python": platform.python_version()}
    for package in PACKAGES:
        try:
            found[package] = version(package)
        except PackageNotFoundError:
            found[package] = "absent"
    return found


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [header, ["---"] * len(header), *rows])


def markdown(title: str, machine: str, rows: list[Row], nodes: list[Node]) -> str:
    parts = [
        f"# {title}",
        f"Hardware: {machine}.",
        f"Versions: {', '.join(f'{name} {number}' for name, number in versions().items())}.",
        _table(
            ["Measurement", "Ours", "Theirs", "Ratio"],
            ([r.against, r.ours, r.theirs, r.ratio] for r in rows),
        ),
        "\n".join(f"- **{row.against}.** {row.note}" for row in rows if row.note),
    ]
    if nodes:
        total = sum(node.seconds for node in nodes)
        slowest = (
            [n.name, n.kind, f"{n.seconds:.1f}", f"{n.seconds / total:.0%}"] for n in nodes[:SLOWEST_NODES]
        )
        parts += [
            "## The slowest dbt nodes, with their waits for another",
            _table(["Node", "Kind", "Seconds", "Share"], slowest),
        ]
    return "\n\n".join(parts)
