"""An iShares Russell 1000 or 2000 fund's holdings, as a stand-in for that index's members."""

import re
from collections import defaultdict
from datetime import date

from groundrules.errors import GroundrulesError
from groundrules.importers.codes import country_code
from groundrules.importers.download import Download, Record
from groundrules.importers.job import Candidate, Job

COLUMNS = ("Ticker", "Name", "Sector", "Asset Class", "Price", "Location", "Exchange")
FUNDS = {"iShares Russell 1000 ETF": "R1000", "iShares Russell 2000 ETF": "R2000"}
# The funds give GICS sectors. This is the nearest ICB industry; the two schemes differ on some companies.
INDUSTRIES = {
    "Communication": "TELECOMMUNICATIONS",
    "Consumer Discretionary": "CONSUMER_DISCRETIONARY",
    "Consumer Staples": "CONSUMER_STAPLES",
    "Energy": "ENERGY",
    "Financials": "FINANCIALS",
    "Health Care": "HEALTH_CARE",
    "Industrials": "INDUSTRIALS",
    "Information Technology": "TECHNOLOGY",
    "Materials": "BASIC_MATERIALS",
    "Real Estate": "REAL_ESTATE",
    "Utilities": "UTILITIES",
}
SHARE_CLASS = re.compile(r" (CLASS|SERIES)( [A-Z]\b|$)")
TABLE = "equity_members"


def size_index(job: Job, download: Download) -> str:
    fund = download.header()[0]
    known, given = FUNDS.get(fund), job.options.size_index
    if known and given and known != given:
        raise GroundrulesError(
            f"{download} is the {fund}, which follows the {known}, not --size-index {given}."
        )
    if not (chosen := known or given):
        raise GroundrulesError(
            f"{download} is the {fund!r}, which is not known to hold a whole Russell index."
            " If it does, give --size-index R1000 or R2000."
        )
    return chosen


def add_members(job: Job, snapshots: list[tuple[date, str, list[Record]]]) -> None:
    # A ticker keeps the entity that the folder already gives it: the latest, if it has had several.
    rows = sorted(job.folder.rows(TABLE), key=lambda row: row["valid_from"] or date.min)
    entity_ids = {row["ticker"]: row["entity_id"] for row in rows}
    for as_of, size, records in snapshots:
        for name, classes in _companies([record for record in records if _is_member(job, record)]):
            tickers = sorted(record.cells["Ticker"] for record in classes)
            entity_id = next((entity_ids[ticker] for ticker in tickers if ticker in entity_ids), tickers[0])
            country = country_code(classes[0].text("Location"))
            job.add("entities", classes[0].place, entity_id=entity_id, name=name, country=country)
            for record in classes:
                job.add(
                    TABLE,
                    record.place,
                    entity_id=entity_ids.setdefault(record.cells["Ticker"], entity_id),
                    ticker=record.cells["Ticker"],
                    valid_from=as_of,
                    valid_to=None,
                    size_index=size,
                    icb_industry=INDUSTRIES[record.text("Sector")],
                )
    _end_memberships(job)
    job.report.note(
        "A fund only approximates its index. Industries are the nearest ICB match to the fund's GICS sectors,"
        " and there are no value or growth caps."
    )


def _is_member(job: Job, record: Record) -> bool:
    is_unlisted = record.cells["Ticker"].strip() in ("", "-") or record.text("Exchange").startswith(
        "NO MARKET"
    )
    if is_unlisted or not record.number("Price"):
        reason = "the holding is unlisted or worthless, such as a right left over from a takeover"
    elif record.text("Sector") not in INDUSTRIES:
        reason = f"the sector {record.text('Sector')!r} has no ICB industry"
    elif not country_code(record.text("Location")):
        reason = f"the location {record.text('Location')!r} is not a country"
    else:
        return True
    job.report.leave_out(reason, record.place)
    return False


def _companies(records: list[Record]) -> list[tuple[str, list[Record]]]:
    """Groups share classes. Unrelated companies can share a name, so one of the group must name a class."""
    by_name = defaultdict(list)
    for record in records:
        by_name[SHARE_CLASS.sub("", record.required("Name"))].append(record)
    companies = []
    for name, group in by_name.items():
        has_classes = any(SHARE_CLASS.search(record.text("Name")) for record in group)
        companies += [(name, group)] if has_classes else [(name, [record]) for record in group]
    return companies


def _end_memberships(job: Job) -> None:
    """A row lasts until the next list of its fund, or of any that has the company, in any order of import."""
    new = job.candidates[TABLE]
    if not new:
        return
    old = job.folder.own_rows(TABLE)
    starts = defaultdict(set)
    for row in [*old, *(candidate.values for candidate in new)]:
        starts["size", row["size_index"]].add(row["valid_from"])
        starts["entity", row["entity_id"]].add(row["valid_from"])
    revisions = [Candidate(new[0].place, dict(row), is_revision=True) for row in old]
    changed = []
    for candidate in [*revisions, *new]:
        row = candidate.values
        days = starts["size", row["size_index"]] | starts["entity", row["entity_id"]]
        end = min((day for day in days if day > row["valid_from"]), default=None)
        if end and end < (row.get("valid_to") or date.max):
            row["valid_to"] = end
            if candidate.is_revision:
                changed.append(candidate)
    job.candidates[TABLE] = changed + new
