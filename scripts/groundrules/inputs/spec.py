"""The specification of the input tables, read from the dbt sources in models/staging/sources."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import yaml

from groundrules.inputs.cells import squash
from groundrules.project import project_dir

# The table rules_<seed> is read from rules/<seed>.
RULES = "rules"


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    data_type: str
    description: str
    meta: dict[str, Any]

    @property
    def required(self) -> bool:
        return bool(self.meta.get("required"))

    @property
    def may_be_unreadable(self) -> bool:
        """Whether a bad cell is read as empty, with a warning: an earlier release passed over it."""
        return self.meta.get("if_unreadable") == "empty"

    @property
    def is_numeric(self) -> bool:
        return self.data_type in ("double", "integer")

    @property
    def form(self) -> str | None:
        """Which spellings the column accepts beyond those of its type, such as `country` or `percent`."""
        return self.meta.get("form")


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    description: str
    columns: tuple[Column, ...]
    meta: dict[str, Any]

    @property
    def key(self) -> list[str]:
        return list(self.meta["key"])

    @property
    def wide(self) -> dict[str, str] | None:
        """If the table may be wide: the column that its headings hold, and the one that its cells hold."""
        return self.meta.get("wide")

    @property
    def quote(self) -> Column | None:
        """The column, if there is one, in which a missing value only means that the vendor had none."""
        return next((column for column in self.columns if column.meta.get("quote")), None)

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)


@cache
def source_nodes() -> dict[str, dict[str, Any]]:
    """The input tables in the shape that dbt's `graph.sources` gives its macros."""
    nodes = {}
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    for path in sorted((project_dir() / "models" / "staging" / "sources").glob("*.yml")):
        for source in yaml.load(path.read_text(encoding="utf-8"), loader)["sources"]:
            for node in source["tables"]:
                columns = {column["name"]: {"config": {"meta": {}}} | column for column in node["columns"]}
                nodes[node["name"]] = node | {"columns": columns}
    return nodes


@cache
def tables() -> dict[str, Table]:
    """Every input table, by name."""
    return {
        name: Table(
            name,
            node["description"],
            tuple(
                Column(column["name"], column["data_type"], column["description"], column["config"]["meta"])
                for column in node["columns"].values()
            ),
            node["config"]["meta"],
        )
        for name, node in source_nodes().items()
    }


def is_recent(table_name: str | None) -> bool:
    """Whether an earlier release passed over a file of this name, so that an unrelated one may have it."""
    recent = ("curves", "exchanges", "exclusions", "identifiers", "portfolios", "portfolio_holdings")
    return table_name in (*recent, "inflation", "issuer_sectors", "portfolio_trades", "reclassifications")


@cache
def seeds() -> list[str]:
    """The seeds to which the input may add rows."""
    return sorted(name.removeprefix(f"{RULES}_") for name in tables() if name.startswith(f"{RULES}_"))


def table_named(name: str) -> str | None:
    """The table of a file's, folder's or sheet's name, whatever its case and spacing."""
    return next((table for table in tables() if squash(table) == squash(name)), None)
