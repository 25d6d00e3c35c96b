"""Decides whether the next release may go out, and what its manifest says of that."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import duckdb

from groundrules.building.draft import has_unfinished_build
from groundrules.errors import GroundrulesError
from groundrules.holds.report import Hold, accepted_message, held_message
from groundrules.releases.folder import Release
from groundrules.releases.layout import RESULTS_FILE
from groundrules.warehouse import OFFLINE

HOLDS = """
    select check_name as "check", index_id, hold_date::text as date, subject, file, "row", message
    from intermediate.int_holds
    order by check_name != 'synthetic_mixed', check_name, hold_date, index_id, subject, message
"""
SYNTHETIC_BONDS_PUBLISHED = """
    from staging.stg_prices semi join groundrules_releases.profiles using (bond_id)
    where starts_with(source, 'synthetic') limit 1
"""


def check_request(warehouse: Path, accept: str | None) -> None:
    if accept is not None and not accept.strip():
        raise GroundrulesError("Give --accept the reason why the release is right. The manifest keeps it.")
    # The results are whole, but they may be the very ones that the later build was meant to correct.
    if has_unfinished_build(warehouse):
        raise GroundrulesError(
            f"The last build failed, was stopped or is still running, so {warehouse} has the results of an"
            " earlier one. Nothing was published. Publish after a build has succeeded."
        )


def review(
    db: duckdb.DuckDBPyConnection,
    releases: Sequence[Release],
    missing: list[Hold],
    accept: str | None,
    say: Callable[[str], None],
) -> dict[str, Any]:
    """The manifest's record of the review. Raises if there are holds and no reason to accept them."""
    is_synthetic = _is_synthetic(db)
    blank = dict.fromkeys(("check", "index_id", "date", "subject", "file", "row", "message"))
    holds = [blank | hold for hold in _changed_kind(db, is_synthetic, releases) + missing]
    holds += _found_by_the_build(db, releases)
    if holds and accept is None:
        raise GroundrulesError(held_message(holds))
    if holds:
        say(accepted_message(holds))
    return {"is_synthetic": is_synthetic, "holds": holds, "accept_reason": accept if holds else None}


def _found_by_the_build(db: duckdb.DuckDBPyConnection, releases: Sequence[Release]) -> list[Hold]:
    found = db.sql(HOLDS)
    holds = [dict(zip(found.columns, row, strict=True)) for row in found.fetchall()]
    # A rate is checked with several days, and need be accepted only once. Its message gives date and value.
    accepted = {
        hold["message"]
        for release in releases
        for hold in release.manifest.get("holds", [])
        if hold["check"] == "rate_jump"
    }
    return [hold for hold in holds if hold["message"] not in accepted]


def _changed_kind(
    db: duckdb.DuckDBPyConnection, is_synthetic: bool, releases: Sequence[Release]
) -> list[Hold]:
    if not releases or _was_synthetic(db, releases[-1]) == is_synthetic:
        return []
    message = (
        "This build is of synthetic prices, and the releases are of real ones. Was --input left out?"
        if is_synthetic
        else "This build is of real prices, and the releases are of synthetic ones. Use a new folder."
    )
    return [{"check": "synthetic_mixed", "message": message}]


def _was_synthetic(db: duckdb.DuckDBPyConnection, release: Release) -> bool:
    """A manifest of version 0.1.0 does not say, but the results file does.

    Without either, the releases are taken to be real unless their bonds are this build's synthetic ones.
    """
    if "is_synthetic" in release.manifest:
        return bool(release.manifest["is_synthetic"])
    results: Path = release.path.parent / RESULTS_FILE
    try:
        with duckdb.connect(str(results), read_only=True, config=OFFLINE) as published:
            return _is_synthetic(published)
    except duckdb.Error:
        return bool(db.execute(SYNTHETIC_BONDS_PUBLISHED).fetchall())


def _is_synthetic(db: duckdb.DuckDBPyConnection) -> bool:
    return db.execute("select is_synthetic from main.warehouse_info").fetchall() == [(True,)]
