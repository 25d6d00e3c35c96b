"""What was wrong with the input, what has been restated, and which indices were skipped."""

import re

import pandas as pd
import streamlit as st

from groundrules.dashboard import data, elements, pickers

COUNTS = """
    select
        (select count(*) from data_issues) as data_issues,
        (select count(*) from indices where status = 'calculated') as indices_calculated,
        (select count(*) from indices where status != 'calculated') as indices_skipped,
        (select count(*) from releases) as releases,
        (select count(*) from restatements) as restatements,
        (select count(*) from restatements where status = 'pending') as awaiting_a_decision
"""
CHECKS = "select check_name, count(*) as issue_count from data_issues group by all order by 2 desc, 1"
ISSUES = """
    select severity, check_name, issue_date, coalesce(file, "table") as file, "row", "column", message
    from data_issues where $check_name in ('', check_name)
    order by severity, issue_date desc nulls first, file, "row", message
"""
BONDS = "select bond_id from bond_terms"
RESTATEMENTS = """
    select
        restatement_id, category, description, impact_bp, impact_index_id, action, status, reason,
        release_number
    from restatements order by release_number desc nulls first, restatement_date desc, restatement_id
"""
DETAILS = """
    select distinct * exclude (restatement_id, profile_id)
    from restatement_details where restatement_id = $restatement_id order by all
"""
INDICES = """
    select index_id, first_date, last_date, impact_bp
    from restatement_indices where restatement_id = $restatement_id order by abs(impact_bp) desc, index_id
"""
RELEASES = "select release_number, published_at, last_level_date, notice from releases order by 1 desc"
SKIPPED = "select index_id, name, status from indices where status != 'calculated' order by index_id"


def show() -> None:
    elements.title("Data and restatements", "The checks on the input, and every change to what was published")
    counts = data.row(COUNTS)
    elements.figures(counts, counts)
    _issues()
    _restatements(has_releases=counts["releases"] > 0)
    elements.table("Skipped indices", data.frame(SKIPPED), empty="Every index was calculated.")


def _issues() -> None:
    checks = data.frame(CHECKS)
    labels = {"": "Every check"} | {
        name: f"{name.replace('_', ' ')} ({count:,})" for name, count in checks.itertuples(index=False)
    }
    with st.columns(3)[0]:
        is_offered = len(checks) > 1 or "check" in st.query_params
        check_name = pickers.pick("Check", "check", list(labels), labels.__getitem__) if is_offered else ""
    issues, bonds = data.frame(ISSUES, check_name=check_name), set(data.values(BONDS))
    words = (
        issues["message"].head(elements.MOST_ROWS).map(lambda message: re.split(r"[.,:]?(?: |$)", message))
    )
    named = words.map(lambda each: next(filter(bonds.__contains__, each), None))
    elements.section(
        "Data issues", f"first {len(named):,} of {len(issues):,}" * (len(named) < len(issues)), issues
    )
    if issues.empty:
        elements.note("The checks found nothing.")
    else:
        elements.grid(issues.head(len(named)).assign(bond_id=named))


def _restatements(*, has_releases: bool) -> None:
    restatements = data.frame(RESTATEMENTS)
    empty = (
        "Nothing differs from what was published."
        if has_releases
        else "Nothing can be restated: this warehouse was built without published releases."
    )
    elements.table("Restatements", restatements, empty=empty)
    if not restatements.empty or "restatement" in st.query_params:
        with st.columns(3)[0]:
            chosen = pickers.pick("Restatement", "restatement", list(restatements["restatement_id"]))
        if data.has_table("restatement_indices"):  # A file of 0.1.0 has none.
            elements.table("Indices affected", data.frame(INDICES, restatement_id=chosen), chosen)
        elements.table("Published and corrected values", data.frame(DETAILS, restatement_id=chosen), chosen)
    if has_releases or "release" in st.query_params:
        _releases(data.frame(RELEASES))


def _releases(releases: pd.DataFrame) -> None:
    rows = releases.assign(has_notice=releases["notice"].notna())
    elements.table("Releases", rows, columns=list(rows.columns.drop("notice")))
    notices = dict(zip(releases["release_number"], releases["notice"], strict=True))
    with st.columns(3)[0]:
        number = pickers.pick(
            "Notice of release", "release", sorted(notices, key=lambda each: pd.isna(notices[each]))
        )
    if pd.isna(notices[number]):
        elements.note(f"Release {number} has no notice.")
    else:
        elements.preformatted(notices[number])
