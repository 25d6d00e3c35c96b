"""Whether the warehouse's last build may be published."""

from dataclasses import dataclass
from pathlib import Path

import duckdb

from groundrules.errors import GroundrulesError
from groundrules.releases.folder import Release
from groundrules.releases.reader import SCHEMA

REFUSALS = {
    "unfinished": "The last build did not finish.",
    "failed": "The last build, or a data test of it, failed.",
    "partial": "The last build was partial: it left out some models, seeds or rows.",
}


@dataclass(frozen=True)
class Build:
    build_id: str
    is_published: bool


def publishable_build(db: duckdb.DuckDBPyConnection, folder: Path, releases: list[Release]) -> Build:
    """The last build, if it is whole and was compared with the latest release. Otherwise says what to do."""
    again = f"Nothing was published. Run `groundrules build --releases {folder}`, then publish."
    try:
        [(build_id, outcome, saw_releases)] = db.execute("from groundrules_build.state").fetchall()
    except duckdb.CatalogException:
        raise GroundrulesError(f"The warehouse has no record of a build. {again}") from None
    if outcome != "finished":
        raise GroundrulesError(f"{REFUSALS[outcome]} {again}")
    if not db.execute(
        f"from duckdb_tables() where schema_name = '{SCHEMA}' and table_name = 'relations'"
    ).fetchall():
        raise GroundrulesError(f"An earlier version built this warehouse. {again}")
    if releases and releases[-1].manifest["build_id"] == build_id:
        return Build(build_id, is_published=True)
    if releases and not saw_releases:
        raise GroundrulesError(
            f"The last build ran without releases, so it was not compared with them. {again}"
        )
    query = f"select manifest_sha256 from {SCHEMA}.releases order by release_number"
    seen = [digest for (digest,) in db.execute(query).fetchall()]
    present = [release.manifest_sha256 for release in releases]
    if seen != present[: len(seen)]:
        raise GroundrulesError(
            f"The last build was compared with releases that are not in {folder}. Nothing was published."
            " Name the folder that the build used, or restore what is missing from it."
        )
    if seen != present:
        raise GroundrulesError(f"The last build did not see release {len(present)}. {again}")
    return Build(build_id, is_published=False)
