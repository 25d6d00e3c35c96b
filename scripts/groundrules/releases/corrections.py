"""The two points at which a build compares itself with the releases: its input, and then its profiles.

The policy itself is in macros/releases. This puts the steps in order.
"""

from pathlib import Path

from groundrules.releases import format_1
from groundrules.releases.engine import Engine, own
from groundrules.releases.input_changes import find_changes
from groundrules.releases.reader import SCHEMA, load_releases
from groundrules.releases.standing import let_stand
from groundrules.releases.trials import as_published, keep_composites_before, measure


def review_input(engine: Engine, folder: Path | None) -> None:
    """Finds and measures the corrections to the input. Where one is not recalculated, its value stands."""
    db = engine.db
    releases = load_releases(db, folder)
    db.begin()
    made = db.execute(f"""
        select if(table_type = 'VIEW', 'view', 'table'), table_name from information_schema.tables
        where table_catalog = current_database() and table_schema = '{SCHEMA}'
            and regexp_matches(table_name, '^(checksums|differs|laid|standing)_')
    """).fetchall()
    for kind, name in made:
        db.execute(f"drop {kind} {own(name)}")
    _note_relations(engine)
    engine.execute("start_review")
    find_changes(db, releases)
    if releases and releases[-1].manifest["format_version"] == 1:
        format_1.note_changed_files(db, releases[-1])
    engine.execute("find_input_corrections")
    db.commit()
    measure(engine, "input")
    engine.execute("apply_guidelines")
    engine.execute("settle_input")
    let_stand(engine)


def _note_relations(engine: Engine) -> None:
    """Tells `publish` what each model declares for the results file, and which full refresh was the last."""
    db, context = engine.db, engine.context
    rows = [
        {"schema_name": node["schema"], "name": node["alias"]}
        | {key: node["config"]["meta"].get(key) for key in ("is_private", "day", "shared_columns")}
        for node in engine.nodes.values()
    ]
    db.execute(f"create or replace table {own('relations')} as select unnest(?, recursive := true)", [rows])
    db.execute(f"create table if not exists {own('last_refresh')} as select '' as build_id")
    if context["flags"].FULL_REFRESH:
        db.execute(f"update {own('last_refresh')} set build_id = ?", [context["invocation_id"]])


def review_profiles(engine: Engine) -> None:
    """Measures the differences in profiles and redeemed shares, and says which of them stand."""
    engine.execute("find_profile_corrections")
    measure(engine, "profiles")
    engine.execute("apply_guidelines")
    engine.execute("settle_profiles")
    # A difference in the results that is decided, or reissued, moves composites too, with nothing measured.
    [(last_day,)] = engine.db.execute(f"""
        select max(last_date) from {own("spans")}
        where family = 'composite' and not exists (from {own("composites_before")})
            and (
                exists (from {own("decisions")} where decision = 'recalculate' and is_open)
                or exists (from {own("unissued")})
            )
    """).fetchall()
    if last_day:
        with as_published(engine, last_day) as published:
            keep_composites_before(published)
