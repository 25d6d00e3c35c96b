"""The specification of the input tables, read from the dbt sources in models/staging/sources."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import yaml

from groundrules.project import project_dir


@dataclass(frozen=True)
class Column:
    name: str
    data_type: str
    description: str
    meta: dict[str, Any]

    @property
    def required(self) -> bool:
        return bool(self.meta.get("required"))

    @property
    def form(self) -> str | None:
        """Which spellings the column accepts beyond those of its type, such as `country` or `percent`."""
        return self.meta.get("form")


@dataclass(frozen=True)
class Table:
    name: str
    description: str
    columns: tuple[Column, ...]
    meta: dict[str, Any]

    @property
    def key(self) -> list[str]:
        return list(self.meta["key"])


def _meta(node: dict[str, Any]) -> dict[str, Any]:
    return node.get("config", {}).get("meta", {})


@cache
def tables() -> dict[str, Table]:
    """Every input table, by name."""
    found = {}
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    for path in sorted((project_dir() / "models" / "staging" / "sources").glob("*.yml")):
        for source in yaml.load(path.read_text(encoding="utf-8"), loader)["sources"]:
            for node in source["tables"]:
                columns = tuple(
                    Column(column["name"], column["data_type"], column["description"], _meta(column))
                    for column in node["columns"]
                )
                found[node["name"]] = Table(node["name"], node["description"], columns, _meta(node))
    return found
