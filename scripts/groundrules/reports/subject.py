"""Finds the index, composite or fund that a report is about, and its day."""

import difflib
from dataclasses import dataclass
from datetime import date

from groundrules.errors import GroundrulesError
from groundrules.explain.text import printable
from groundrules.reports.results import Results

MOST_HINTS = 5

INDICES = """
    select
        index_id as id, coalesce(name, index_id) as name, family, currency, status, ticker, is_hedged, is_ours
    from indices order by length(index_id), index_id
"""
FUNDS = """
    select
        portfolio_id as id, name, 'fund' as family, currency, benchmark_id,
        if(first_date is null, 'has no day with holdings and a benchmark level', 'calculated') as status
    from portfolios order by portfolio_id
"""
INDEX_DAYS = "select level_date from index_levels where index_id = $id order by level_date"
FUND_DAYS = """
    select level_date
    from index_levels join portfolios on index_id = benchmark_id
    where portfolio_id = $id and level_date between first_date and last_date order by level_date
"""
# A month's last prices stand until its last calendar day.
SETTLEMENT = "select max(settlement_date) as day from calculation_days where level_date = $day"


@dataclass(frozen=True)
class Subject:
    id: str
    name: str
    family: str
    currency: str
    status: str
    ticker: str | None = None
    is_hedged: bool = False
    is_ours: bool = False
    benchmark_id: str | None = None

    @property
    def value_currency(self) -> str:
        return "USD" if self.currency == "LOCAL" else self.currency

    @property
    def description(self) -> list[str]:
        kind = {
            "composite": "Composite",
            "fund": "Fund",
            "mixed": "Government and corporate bonds, total return",
        }
        currency = "Local currencies" if self.currency == "LOCAL" else self.currency
        parts = [
            self.id,
            self.ticker,
            kind.get(self.family, f"{self.family.capitalize()} bonds, total return"),
            f"{currency} hedged" if self.is_hedged else currency,
            "Not a rulebook index" if self.is_ours else None,
        ]
        return [part for part in parts if part]


def find_subject(results: Results, wanted: str) -> Subject:
    """The one of this id or, failing that, the only one that differs from it by case or outer spaces."""
    rows = results.rows(INDICES) + (results.rows(FUNDS) if results.has("portfolios") else [])
    subjects = [Subject(**row) for row in rows]
    found = [each for each in subjects if each.id == wanted] or [
        each for each in subjects if each.id.upper() == wanted.strip().upper()
    ]
    found = [each for each in found if each.family == "fund" and each.id == wanted] or found
    if not found:
        raise GroundrulesError(printable(_unknown(results, subjects, wanted)))
    if len(found) > 1:
        named = " and ".join(f"{each.id} ({each.name})" for each in found)
        raise GroundrulesError(printable(f"The id {wanted!r} could mean {named}. Give one another id."))
    [subject] = found
    if subject.status != "calculated":
        raise GroundrulesError(printable(f"{subject.id} was not calculated: it {subject.status}."))
    return subject


def find_fund(results: Results, wanted: str) -> Subject:
    subject = find_subject(results, wanted)
    if subject.family != "fund":
        raise GroundrulesError(printable(f"{subject.id} is an index. Name a fund of the table portfolios."))
    return subject


def find_day(results: Results, subject: Subject, asked: date | None) -> date:
    """The last calculation day on or before the one asked for. Without a date, the latest."""
    query = FUND_DAYS if subject.family == "fund" else INDEX_DAYS
    days = [row["level_date"] for row in results.rows(query, id=subject.id)]
    if not days:
        raise GroundrulesError(printable(f"{subject.id} has no level yet."))
    first, last = days[0], days[-1]
    if asked is None:
        return last
    settled = None if subject.family == "composite" else results.row(SETTLEMENT, day=last)["day"]
    if not first <= asked <= (settled or last):
        raise GroundrulesError(
            printable(f"{asked} is outside the history of {subject.id}, which runs from {first} to {last}.")
        )
    return max(day for day in days if day <= asked)


def _unknown(results: Results, subjects: list[Subject], wanted: str) -> str:
    text = wanted.strip().upper()
    by_id = {each.id.upper(): each for each in subjects}
    close = [each for each in subjects if text and text in f"{each.id} {each.name}".upper()] or [
        by_id[match] for match in difflib.get_close_matches(text, by_id)
    ]
    hints = "; ".join(f"{each.id} ({each.name})" for each in close[:MOST_HINTS])
    sentences = [
        f"No index or fund has the id {wanted!r}.",
        f"Did you mean: {hints}?" if close else "The table indices lists every index.",
    ]
    if results.is_published:
        sentences.append("Funds are private, so a published results file has none: give --db the warehouse.")
    elif not results.has("portfolios"):
        sentences.append("This warehouse was built before Groundrules had funds: run `groundrules build`.")
    return " ".join(sentences)
