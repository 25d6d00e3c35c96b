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
    _note_kept_tables(engine)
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


def _note_kept_tables(engine: Engine) -> None:
    """Tells `publish` which tables are kept by month: by which day, and by which list."""
    kept = [
        {"name": node["alias"], "day": meta["day"], "due": f"int_due_{meta['due']}"}
        for node in engine.nodes.values()
        if "day" in (meta := node["config"]["meta"])
    ]
    engine.db.execute(
        f"create or replace table {own('kept_tables')} as select unnest(?, recursive := true)", [kept]
    )


def review_profiles(engine: Engine) -> None:
    """Measures the differences in profiles and redeemed shares, and says which of them stand."""
    engine.execute("find_profile_corrections")
    measure(engine, "profiles")
    engine.execute("apply_guidelines")
    engine.execute("settle_profiles")
    # A decision on a difference in the results moves composites too, with nothing measured.
    [(last_day,)] = engine.db.execute(f"""
        select max(last_date) from {own("spans")}
        where family = 'composite' and not exists (from {own("composites_before")})
            and exists (from {own("decisions")} where decision = 'recalculate' and is_open)
    """).fetchall()
    if last_day:
        with as_published(engine, last_day) as published:
            keep_composites_before(published)
