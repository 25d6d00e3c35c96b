"""One day's holdings of an index or a fund, or the legs of a composite."""

from dataclasses import dataclass
from datetime import date

import pyarrow as pa

from groundrules.reports import notes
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

    @property
    def count(self) -> str:
        if "bond_id" not in self.rows.column_names:
            return counted(len(self.rows), "leg")
        cash = self.rows["security_type"].to_pylist().count("cash")
        return counted(len(self.rows) - cash, "bond") + " and the cash" * bool(cash)


def read_holdings(results: Results, subject: Subject, day: date) -> Holdings:
    table, key, order = SOURCES.get(subject.family, INDEX)
    is_synthetic = results.is_synthetic
    rows = results.table(
        f"""select *, $currency::varchar as value_currency, $is_synthetic::boolean as is_synthetic
        from {table} where {key} = $id and level_date = $day order by {order}""",
        id=subject.id,
        day=day,
        currency=subject.value_currency,
        is_synthetic=is_synthetic,
    )
    warnings = [notes.SYNTHETIC] * is_synthetic
    if not len(rows):
        is_composite = subject.family == "composite"
        warnings.append("A composite has no legs on its first day." if is_composite else "No bond was held.")
    if subject.family == "fund" and (gaps := len(rows["not_valued_because"].drop_null())):
        warnings.append(
            f"{counted(gaps, 'bond')} could not be valued: see the column not_valued_because."
            " The weights are shares of the rest."
        )
    return Holdings(subject, day, rows, results.descriptions(table) | ADDED_COLUMNS, warnings)
