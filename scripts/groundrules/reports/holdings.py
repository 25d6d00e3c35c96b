"""One day's holdings of an index or a fund, or the legs of a composite."""

from dataclasses import dataclass, field
from datetime import date

import pyarrow as pa

from groundrules.errors import GroundrulesError
from groundrules.explain.text import printable
from groundrules.reports import cautions, notes
from groundrules.reports.results import Results
from groundrules.reports.subject import Subject
from groundrules.words import counted

INDEX = ("index_holdings", "index_id", "weight desc, bond_id")
SOURCES = {
    "fund": ("portfolio_positions", "portfolio_id", "weight desc nulls last, bond_id"),
    "composite": (
        "composite_weights",
        "index_id",
        "leg_type != 'component', target_weight desc, component_id",
    ),
}
# A CSV file has nowhere else to say these.
ADDED_COLUMNS = {
    "value_currency": "The currency of market_value and cash, or of a composite's returns.",
    "is_synthetic": "True if the prices are made up, as the sample's are.",
}


@dataclass(frozen=True)
class Holdings:
    subject: Subject
    day: date
    rows: pa.Table
    descriptions: dict[str, str]
    warnings: list[str]
    title: str
    # Only a workbook has room for these.
    more_sheets: dict[str, pa.Table] = field(default_factory=dict)
    facts: list[tuple[str, str]] = field(default_factory=list)

    @property
    def count(self) -> str:
        if "bond_id" not in self.rows.column_names:
            return counted(len(self.rows), "leg")
        is_funds = self.subject.family == "fund"
        cash = self.rows["security_type"].to_pylist().count("cash") if is_funds else 0
        return counted(len(self.rows) - cash, "bond") + " and the cash" * bool(cash)


def read_holdings(results: Results, subject: Subject, day: date, *, look_through: bool = False) -> Holdings:
    """With `look_through`, a composite gives the bonds of its legs."""
    has_legs = subject.family == "composite" and not look_through
    table, key, order = SOURCES[subject.family] if has_legs or subject.family == "fund" else INDEX
    sql = f"from {table} where {key} = $id and level_date = $day order by {order}"
    holdings = labelled(results, subject, day, sql, [table], "Holdings")
    rows, warnings = holdings.rows, holdings.warnings
    if not len(rows):
        if subject.family == "composite" and look_through:
            raise GroundrulesError(printable(f"{subject.id} is not a blend of bond indices on {day}."))
        warnings.append("A composite has no legs on its first day." if has_legs else "No bond was held.")
    if subject.family == "fund" and (gaps := len(rows["not_valued_because"].drop_null())):
        warnings.append(
            f"{counted(gaps, 'bond')} could not be valued: see the column not_valued_because."
            " The weights are shares of the rest."
        )
    warnings.extend(cautions.of_subject(results.frame, subject, day))
    return holdings


def labelled(
    results: Results, subject: Subject, day: date, sql: str, tables: list[str], title: str
) -> Holdings:
    """The rows of a query of $id and $day, with the added columns, described as in these tables."""
    rows, is_synthetic = results.table(sql, id=subject.id, day=day), results.is_synthetic
    for name, value in zip(ADDED_COLUMNS, (subject.value_currency, is_synthetic), strict=True):
        rows = rows.append_column(name, pa.repeat(value, len(rows)))
    described = {name: text for table in tables for name, text in results.descriptions(table).items()}
    return Holdings(subject, day, rows, described | ADDED_COLUMNS, [notes.SYNTHETIC] * is_synthetic, title)
