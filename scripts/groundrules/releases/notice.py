"""The client notice of a release, as plain text."""

import textwrap
from typing import Any

from duckdb import DuckDBPyConnection

from groundrules.releases.news import TOLERANCES
from groundrules.releases.reader import SCHEMA

PROFILE_CAUSES = ("amount", "inclusion", "classification", "rebalance")
OUTCOMES = {
    "recalculate": "Recalculated. The figures affected are reissued in this release.",
    "decide": "Under review. The published figures stand until a decision is made and announced.",
    "correct_with_notice": "The published figures stand. Later days use the corrected data.",
    "correct_forward": "The published analytics stand. Later days are calculated correctly.",
    "none": "The published figures stand.",
}

REISSUED = f"""
    select
        index_id, count(*), min(level_date), max(level_date),
        arg_max(old.level, level_date), arg_max_null(new.level, level_date)
    from new_levels as new
    inner join {SCHEMA}.levels as old using (index_id, level_date)
    where new.is_withdrawn or abs(new.level - old.level) > {TOLERANCES["levels"]} * old.level
    group by index_id
    order by index_id
"""


def client_notice(db: DuckDBPyConnection, number: int) -> str | None:
    """None if no restatement in this release calls for a notice."""
    cursor = db.execute("from new_restatements where needs_notice order by restatement_date, restatement_id")
    names = [column[0] for column in cursor.description]
    restatements = [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]
    if not restatements:
        return None
    sections = [
        f"NOTICE TO INDEX USERS\nRelease {number}",
        *(_entry(restatement) for restatement in restatements),
        _reissued(db.execute(REISSUED).fetchall()),
        "restatement_details.csv lists every value concerned, in the release that an id starts with.",
    ]
    return "\n\n".join(sections) + "\n"


def _entry(row: dict[str, Any]) -> str:
    lines = {"Found": row["description"], "Impact": _impact(row), "Action": _outcome(row)}
    if row["decision"]:
        by = f" by {row['decided_by']}" if row["decided_by"] else ""
        against = ", overruling the guideline" if row["is_overruled"] else ""
        lines["Reason"] = f"Decided{by}{against}: {row['reason']}"
    heading = f"{row['restatement_id']} ({row['category'].replace('_', ' ')}, {row['restatement_date']})"
    body = (
        textwrap.fill(
            text, 100, initial_indent=f"  {label + ':':8}", subsequent_indent=" " * 10, break_on_hyphens=False
        )
        for label, text in lines.items()
    )
    return "\n".join([heading, *body])


def _impact(row: dict[str, Any]) -> str:
    if not row["index_count"]:
        return "None on any return so far."
    measure = "yield" if row["cause"] == "analytics" else "month-to-date return"
    headline = row["impact_index_id"]
    text = (
        f"{_points(row['impact_bp'])} on the {measure} of {headline}."
        if headline
        else "None on a headline index."
    )
    if row["largest_impact_index_id"] != headline:
        text += f" At most {_points(row['largest_impact_bp'])}, on {row['largest_impact_index_id']}."
    return f"{text} Indices affected: {row['index_count']}."


def _points(impact: float) -> str:
    return f"{impact:+z.{2 if abs(impact) >= 1 else 4}f} bp"


def _outcome(row: dict[str, Any]) -> str:
    if row["status"] == "resolved":
        return "Withdrawn. The data agrees with the published figures again."
    if row["action"] == "correct_with_notice" and row["cause"] in PROFILE_CAUSES:
        return "The published profile stands. The next fixing corrects it."
    return OUTCOMES[row["action"]]


def _reissued(indices: list[tuple]) -> str:
    if not indices:
        return "No published level changes."
    width = max(len("Index"), *(len(row[0]) for row in indices))
    lines = [
        "Levels reissued, with the last of them as it was and as it is now:",
        f"  {'Index':{width}}  {'Days':>5}  {'From':10}  {'To':10}  {'Was':>12}  {'Is':>12}",
    ]
    for index_id, days, first, last, was, now in indices:
        level = "withdrawn" if now is None else f"{now:.6f}"
        lines.append(f"  {index_id:{width}}  {days:5}  {first}  {last}  {was:12.6f}  {level:>12}")
    return "\n".join(lines)
