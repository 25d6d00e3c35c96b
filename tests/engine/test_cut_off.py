"""No result for a day uses anything that became known after it."""

import duckdb
import pandas as pd
import pytest

from reference.inputs import read_tables
from support.differences import SOME_ROWS, noise_of
from support.warehouse import build, write_input

# Tuesdays in mid-month, before that month's late events. Only the last month has previews to compare.
CUTS = ("2026-04-21", "2026-11-10")
KNOWN_FROM = (
    *("announce_date", "effective_date", "valid_from", "default_date", "price_date", "rate_date"),
    *("level_date", "curve_date", "holding_date", "trade_date", "issue_date", "rebalance_date"),
)
RESULT_DATES = ("level_date", "price_date", "month_end", "rebalance_date", "period_end")
# These keep only the last day of a past month, and so does any table with spreads.
MONTHLY = {"index_trailing_returns", "portfolio_exposures"}
# These are given for the latest day alone.
LATEST = ("index_preview", "index_scenarios", "portfolio_scenarios")


def known_by(day, name, table):
    """The rows that were known on the day, with no end to a period that had not yet ended."""
    dates = table[[column for column in KNOWN_FROM if column in table]]
    if name in {"call_schedule", "fixing_dates"} or dates.columns.empty:
        return table
    known_from = pd.Series([next(filter(None, row), "") for row in dates.to_numpy()], dtype=str)
    if name in {"coupon_steps", "redemptions"}:
        is_scheduled = table.kind == "sink" if name == "redemptions" else True
        known_from = known_from.mask(is_scheduled & (table.announce_date == ""), "")
    if name == "amounts":  # A first amount is announced with its bond.
        is_first = table.effective_date == table.groupby("bond_id").effective_date.transform("min")
        known_from = known_from.mask(is_first & (table.announce_date == ""), "")
    for end in {"valid_to", "end_date"} & set(table):
        table = table.assign(**{end: table[end].where(table[end] <= day, "")})
    return table[known_from <= day]


@pytest.fixture(scope="module", params=CUTS)
def day(request):
    return request.param


@pytest.fixture(scope="module")
def cut(tmp_path_factory, awkward_input, day):
    tables = {name: known_by(day, name, table) for name, table in read_tables(awkward_input).items()}
    known = {"", "CASH_USD", *tables["bonds"].bond_id}
    tables = {
        name: rows[rows.bond_id.isin(known)] if "bond_id" in rows else rows for name, rows in tables.items()
    }
    folder = tmp_path_factory.mktemp("cut_off")
    return build(write_input(folder / "input", **tables), folder)


def tolerance(column):
    """Cash comes from differences of sums in the billions."""
    return 1e-4 if column == '"cash"' else noise_of(column)


def differences(connection, table, columns, condition):
    """How many rows meet the condition, and some that the two warehouses do not share."""
    numbers = [f'"{name}"' for name, kind in columns.items() if kind == "DOUBLE"]
    key = ", ".join(f'"{name}"' for name, kind in columns.items() if kind != "DOUBLE")
    for name in ("whole", "cut"):
        connection.execute(f"""
            create or replace table {name}_rows as
            select {", ".join([key, *numbers])}, row_number() over (partition by {key}) as copy
            from (from {name}.main.{table} {SOME_ROWS.get(table, "")}) where {condition}
        """)
    same_key = [f"a.{name} is not distinct from b.{name}" for name in (*key.split(", "), "copy")]
    differs = [
        f"coalesce(abs(a.{name} - b.{name}) > {tolerance(name)} + 1e-11 * abs(a.{name}), "
        f"(a.{name} is null) != (b.{name} is null))"
        for name in numbers
    ]
    wrong = connection.sql(f"""
        select a, b from whole_rows as a full join cut_rows as b on {" and ".join(same_key)}
        where {" or ".join(["a.copy is null", "b.copy is null", *differs])} limit 3
    """)
    return len(connection.table("whole_rows")), wrong.fetchall()


def test_cutting_the_input_changes_no_earlier_result(awkward, cut, day):
    assert str(cut.value("select max(level_date) from index_levels")) == day
    described = awkward.frame("select * from information_schema.columns where table_schema = 'main'")
    # Row numbers move when rows are cut.
    described = described[~described.column_name.str.contains(r"_rows?$")]
    compared, faults = set(), {}
    with duckdb.connect() as connection:
        for name, warehouse in (("whole", awkward), ("cut", cut)):
            connection.execute(f"attach '{warehouse.path}' as {name} (read_only)")
        for table, rows in described.groupby("table_name"):
            columns = dict(zip(rows.column_name, rows.data_type, strict=True))
            dates = [column for column in columns if column in RESULT_DATES]
            if table == "index_preview" and day == CUTS[-1]:
                dates = ["preview_date"]
            elif not dates or table.startswith(LATEST):
                continue
            bound = f"< '{day[:8]}01'" if table in MONTHLY or "oas_bp" in columns else f"<= '{day}'"
            condition = f"greatest({', '.join(dates)}) {bound}"
            count, wrong = differences(connection, table, columns, condition)
            compared |= {table} if count else set()
            faults |= {table: wrong} if wrong else {}
    assert not faults, "\n".join(f"{table}: {row}" for table, wrong in faults.items() for row in wrong)
    wanted = {"index_levels", "index_analytics", "index_constituents", "bond_eligibility", "bond_daily"}
    assert compared >= wanted | {"market_status"}
    assert ("index_preview" in compared) == (day == CUTS[-1])
