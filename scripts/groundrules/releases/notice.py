"""The client notice of a release, as plain text: first the outcome, then each correction, then the levels."""

import textwrap
from typing import Any

from duckdb import DuckDBPyConnection

from groundrules.releases.layout import NOTICE_LEVELS, Table
from groundrules.releases.news import TOLERANCES
from groundrules.releases.reader import SCHEMA
from groundrules.words import counted

# A longer list is left to the attached tables.
SHOWN_CORRECTIONS, SHOWN_INDICES = 50, 8

PROFILE_CAUSES = ("amount", "inclusion", "classification", "rebalance", "weighting")
OUTCOMES = {
    "recalculate": "Recalculated. The figures affected are reissued in this release.",
    "decide": "Under review. The published figures stand until a decision is made and announced.",
    "correct_with_notice": "The published figures stand.",
    "correct_forward": "The published analytics stand. Later days are calculated correctly.",
    "none": "The published figures stand.",
}
SUMMARIES = {
    "recalculated": ("is recalculated", "are recalculated"),
    "pending": ("is under review", "are under review"),
    "stands": ("leaves the published figures as they are", "leave the published figures as they are"),
    "resolved": ("is withdrawn", "are withdrawn"),
}

REISSUED = Table(
    "notice_levels",
    {"index_id": "text", "level_date": "date", "level_before": "double", "level_after": "double"},
)

# Headline indices first, and then those that moved most.
IN_ORDER = "index_id not in (select index_id from rules.headline_indices), -abs({}), index_id"


def client_notice(db: DuckDBPyConnection, number: int) -> str | None:
    """None if no restatement in this release calls for a notice. Otherwise also makes `new_notice_levels`."""
    cursor = db.execute("""
        from new_restatements where needs_notice
        order by status != 'recalculated', status != 'pending', not is_material,
            restatement_date, restatement_id
    """)
    names = [column[0] for column in cursor.description]
    restatements = [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]
    if not restatements:
        return None
    db.execute(f"""
        create temp table new_{REISSUED.name} as
        select index_id, level_date, old.level as level_before, new.level as level_after
        from new_levels as new
        inner join {SCHEMA}.levels as old using (index_id, level_date)
        where new.is_withdrawn or abs(new.level - old.level) > {TOLERANCES["levels"]} * old.level
        order by index_id, level_date
    """)
    others = len(restatements) - SHOWN_CORRECTIONS
    sections = [
        f"NOTICE TO INDEX USERS\nRelease {number}",
        textwrap.fill(_outcome(db, restatements), 100),
        *(_entry(db, restatement) for restatement in restatements[:SHOWN_CORRECTIONS]),
        *([f"restatements.csv has {counted(others, 'more correction')}."] if others > 0 else []),
        *_levels(db),
        f"Attached tables:\n  {NOTICE_LEVELS}: every reissued level, before and after."
        "\n  restatement_indices.csv: the indices and days that each correction affects."
        "\n  restatement_details.csv: every value concerned, in the release that an id starts with.",
    ]
    return "\n\n".join(sections) + "\n"


def _outcome(db: DuckDBPyConnection, restatements: list[dict[str, Any]]) -> str:
    query = f"select count(distinct index_id), min(level_date), max(level_date) from new_{REISSUED.name}"
    [(indices, first, last)] = db.execute(query).fetchall()
    sentences = [
        f"The levels of {counted(indices, 'index', 'indices')} are reissued, {_days(first, last)}."
        if indices
        else "No published level changes."
    ]
    for status, verbs in SUMMARIES.items():
        if count := sum(row["status"] == status for row in restatements):
            sentences.append(f"{counted(count, 'correction')} {verbs[count > 1]}.")
    return " ".join(sentences)


def _days(first: object, last: object) -> str:
    return f"on {first}" if first == last else f"from {first} to {last}"


def _entry(db: DuckDBPyConnection, row: dict[str, Any]) -> str:
    lines = {"What": row["description"], "Action": _action(row)}
    if row["status"] != "resolved":
        lines |= {"Indices": _indices(db, row["restatement_id"]), "Impact": _impact(row)}
    if row["decision"]:
        by = f" by {row['decided_by']}" if row["decided_by"] else ""
        against = ", overruling the guideline" if row["is_overruled"] else ""
        lines["Reason"] = f"Decided{by}{against}: {row['reason']}"
    heading = f"{row['restatement_id']} ({row['category'].replace('_', ' ')}, {row['restatement_date']})"
    body = (
        textwrap.fill(
            text, 100, initial_indent=f"  {label + ':':9}", subsequent_indent=" " * 11, break_on_hyphens=False
        )
        for label, text in lines.items()
        if text
    )
    return "\n".join([heading, *body])


def _indices(db: DuckDBPyConnection, restatement_id: str) -> str:
    query = f"""
        select list(index_id order by {IN_ORDER.format("round(impact_bp, 6)")}),
            min(first_date), max(last_date)
        from main.restatement_indices where restatement_id = ?
    """
    [(indices, first, last)] = db.execute(query, [restatement_id]).fetchall()
    if not indices:
        return ""  # A release of format 1 did not list them.
    more = f" and {len(indices) - 3:,} more" if len(indices) > 3 else ""
    return f"{', '.join(indices[:3])}{more}, {_days(first, last)}."


def _impact(row: dict[str, Any]) -> str:
    measure = "yield or spread" if row["cause"] == "analytics" else "month-to-date return"
    if not round(row["largest_impact_bp"], 4):
        return f"Less than 0.0001 bp on any {measure}."
    headline = row["impact_index_id"] if round(row["impact_bp"], 4) else None
    text = f"None on the {measure} of a headline index."
    if headline:
        text = f"{_points(row['impact_bp'])} on the {measure} of {headline}."
    if row["largest_impact_index_id"] != headline:
        text += f" At most {_points(row['largest_impact_bp'])}, on {row['largest_impact_index_id']}."
    return text


def _points(impact: float) -> str:
    return f"{impact:+z.{2 if abs(impact) >= 1 else 4}f} bp"


def _action(row: dict[str, Any]) -> str:
    if row["status"] == "resolved" and row["cause"] == "unexplained":
        return "Withdrawn. This difference is gone, or has been traced to a correction in this notice."
    if row["status"] == "resolved":
        return "Withdrawn. The data no longer has this correction, and the published figures stand."
    if row["action"] == "correct_with_notice" and row["cause"] in PROFILE_CAUSES:
        return "The month keeps the bonds and weights that were published. The next fixing corrects them."
    return OUTCOMES[row["action"]]


def _levels(db: DuckDBPyConnection) -> list[str]:
    indices = db.execute(f"""
        select
            index_id, count(*), min(level_date), max(level_date),
            arg_max(level_before, level_date) as was, arg_max_null(level_after, level_date) as now
        from new_{REISSUED.name}
        group by index_id
        order by {IN_ORDER.format("round(coalesce(now, 0) / was - 1, 10)")}
    """).fetchall()
    if not indices:
        return []
    width = max(len("Index"), *(len(row[0]) for row in indices[:SHOWN_INDICES]))
    lines = [
        "Levels reissued, with the last of them before and after:",
        f"  {'Index':{width}}  {'Days':>5}  {'From':10}  {'To':10}  {'Before':>12}  {'After':>12}",
    ]
    for index_id, days, first, last, was, now in indices[:SHOWN_INDICES]:
        level = "withdrawn" if now is None else f"{now:.6f}"
        lines.append(f"  {index_id:{width}}  {days:5}  {first}  {last}  {was:12.6f}  {level:>12}")
    if len(indices) > SHOWN_INDICES:
        lines.append(f"  and {len(indices) - SHOWN_INDICES:,} more in {NOTICE_LEVELS}")
    return ["\n".join(lines)]
