"""Builds and publishes day by day, as an index desk would, and compares the result with a plain build."""

import shutil
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from groundrules.warehouse import connect_read_only
from support.differences import differing_rows
from support.publishing import run_publish
from support.warehouse import Warehouse, build

# These tell of the releases themselves, or of the build.
ABOUT_RELEASES = {
    *("releases", "published_levels", "restatements", "restatement_details", "restatement_indices"),
    *("warehouse_info", "data_issues"),
}
# Where a row of the input is differs when a published value stands in its place.
PLACES = (
    "source_file",
    "source_row",
    "input_rows",
    "fixing_row",
    "base_row",
    "beginning_price_row",
    "ending_price_row",
    "restatement_id",
)


@dataclass(frozen=True)
class Release:
    warehouse: Warehouse
    warnings: str
    folder: Path

    def table(self, name, *key):
        return self.warehouse.frame(f"from {name}").set_index(list(key)).sort_index()

    @cached_property
    def levels(self):
        return self.table("index_levels", "index_id", "level_date")

    @cached_property
    def constituents(self):
        return self.table("index_constituents", "index_id", "rebalance_date", "bond_id")

    @cached_property
    def restatements(self):
        return self.table("restatements", "restatement_id")

    @property
    def notice(self):
        return " ".join("".join(path.read_text() for path in self.folder.glob("notice.txt")).split())


class Desk:
    def __init__(self, folder, after=None):
        """Starts with a copy of the releases in the folder `after`."""
        self.folder, self.steps = folder, 0
        self.releases = folder / "o'brien [1] {{ x }}" / "releases"
        if after:
            shutil.copytree(after, self.releases)

    def _keep(self, warehouse):
        self.steps += 1
        copy = self.folder / f"step_{self.steps}" / warehouse.path.name
        copy.parent.mkdir()
        return Warehouse(shutil.copy(warehouse.path, copy), output=warehouse.output)

    def plain(self, market):
        return self._keep(build(market.write(self.folder / "plain_input"), self.folder / "plain"))

    def release(self, market, **options):
        """Builds and publishes. The warehouse is kept from one release to the next."""
        built = build(
            market.write(self.folder / "input"), self.folder / "work", releases=self.releases, **options
        )
        published = run_publish(built.path, self.releases, "--accept", "A test")
        assert published.returncode == 0, published.stderr
        return Release(self._keep(built), published.stderr, max(self.releases.glob("0*")))


def differing_tables(actual, expected, skipped=(), last_day=None):
    """The first differing rows of each table, up to `last_day`. `skipped` names tables or columns."""
    listing = "select table_name from information_schema.tables where table_schema = 'main' order by all"
    tables = [table for (table,) in expected.rows(listing) if table not in {*ABOUT_RELEASES, *skipped}]
    found = {}
    with connect_read_only(actual.path) as left, connect_read_only(expected.path) as right:
        for table in tables:
            frames = [db.execute(f"from {table}").df() for db in (left, right)]
            frames = [
                frame.drop(columns=[name for name in (*PLACES, *skipped) if name in frame])
                for frame in frames
            ]
            if "index_preview" in skipped and "is_projected" in frames[0]:
                frames = [frame[~frame.is_projected] for frame in frames]
            if last_day and (dates := list(frames[0].select_dtypes("datetime"))):
                frames = [frame[frame[dates[0]] <= last_day] for frame in frames]
            if len(rows := differing_rows(*frames)):
                found[table] = rows.head(2).to_dict("records")
    return found
