"""Checks that a release's levels show each restatement that it calls recalculated."""

from duckdb import DuckDBPyConnection

from groundrules.errors import GroundrulesError
from groundrules.releases.reader import SCHEMA

# A return that moves by less is unchanged. An impact must be well above that to be looked for.
NOISE_BP, SMALLEST_IMPACT_BP = 1e-7, 1e-5

UNSHOWN = f"""
    with recalculated as (
        select restatement_id from new_restatements where status = 'recalculated' and cause != 'analytics'
    ),

    measured as (
        select *, sum(return_bp) over (partition by index_id, level_date) as net_bp
        from {SCHEMA}.effects semi join recalculated using (restatement_id)
    ),

    -- Month by month where this build has measured it, as a month is recalculated whole or not at all.
    claims as (
        select
            restatement_id, index_id, min(level_date) as first_date, max(level_date) as last_date,
            arg_max(return_bp, abs(return_bp)) as impact_bp, last_day(level_date) as month_end
        from measured
        where abs(return_bp) > {SMALLEST_IMPACT_BP} and abs(net_bp) > {SMALLEST_IMPACT_BP}
        group by restatement_id, index_id, month_end
        union all by name
        from main.restatement_indices
        semi join recalculated using (restatement_id)
        anti join measured using (restatement_id)
        where abs(impact_bp) > {SMALLEST_IMPACT_BP}
    ),

    moved as (
        select index_id, level_date from new_levels as new
        inner join {SCHEMA}.levels as old using (index_id, level_date)
        where new.is_withdrawn or 100 * abs(new.mtd_return_pct - old.mtd_return_pct) > {NOISE_BP}
    ),

    compared as (
        select
            *,
            exists (
                from moved
                where moved.index_id = claims.index_id and level_date between first_date and last_date
            ) as is_shown,
            not exists (
                from {SCHEMA}.corrections as other
                where other.restatement_id != claims.restatement_id
                    and other.first_date <= claims.last_date and other.last_date >= claims.first_date
            ) as is_alone
        from claims
    )

    -- An impact is measured without the other corrections, and one of them may take it from some index.
    select restatement_id, index_id, impact_bp, first_date from compared
    qualify not is_shown and (is_alone or not bool_or(is_shown) over (partition by restatement_id, month_end))
    order by restatement_id, abs(impact_bp) desc, index_id
"""


def check_claims(db: DuckDBPyConnection) -> None:
    """Reads `new_restatements` and `new_levels`."""
    lines: dict[str, str] = {}
    for restatement_id, index_id, impact_bp, day in db.execute(UNSHOWN).fetchall():
        line = f"- {restatement_id} should move {index_id} by {impact_bp:+.4g} bp, from {day}."
        lines.setdefault(restatement_id, line)
    if lines:
        heading = "The levels do not show what the release would call recalculated. Nothing was published."
        advice = (
            "Build with --full-refresh, and publish again. If that does not help, two corrections undo each"
            " other: publish them one at a time."
        )
        raise GroundrulesError("\n".join([heading, *lines.values(), advice]))
