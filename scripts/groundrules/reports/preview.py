"""The bonds that an index will hold after the coming rebalance."""

from datetime import date

from groundrules.errors import GroundrulesError
from groundrules.explain.text import printable
from groundrules.reports import cautions
from groundrules.reports.holdings import Holdings, labelled
from groundrules.reports.results import Results
from groundrules.reports.subject import Subject

DAYS = "select min(preview_date) as first, max(preview_date) as last from index_preview where index_id = $id"
# The rebalance's date lets DuckDB skip the history.
ROWS = """
    select preview.*, name, issuer_id, country, coupon_type, coupon_rate, maturity_date
    from index_preview as preview join bond_terms using (bond_id)
    where index_id = $id and preview_date = $day and rebalance_date >= $day order by weight desc, bond_id
"""
CHANGES = """
    from index_preview_changes where index_id = $id and preview_date = $day order by change, bond_id
"""
PROVISIONAL = "This preview is from before the fixing, so new ratings and amounts can still change it."


def read_preview(results: Results, index: Subject, day: date) -> Holdings:
    if index.benchmark_id:
        raise GroundrulesError(printable(f"A fund has no preview. Name its benchmark, {index.benchmark_id}."))
    preview = labelled(results, index, day, ROWS, ["bond_terms", "index_preview"], "Preview")
    if not len(preview.rows):
        raise GroundrulesError(printable(_why_none(results, index, day)))
    if not preview.rows["is_fixed"][0].as_py():
        preview.warnings.append(PROVISIONAL)
    preview.warnings.extend(cautions.of_index(results.frame, index.id, day))
    return preview


def _why_none(results: Results, index: Subject, day: date) -> str:
    days = results.row(DAYS, id=index.id)
    if days["first"] is None:
        return f"{index.id} has no preview: it will hold no bond, or is not made of bond indices alone."
    return f"{index.id} has no preview on {day}. It has them from {days['first']} to {days['last']}."
