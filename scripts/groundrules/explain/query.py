"""Reads everything about one bond on one day from the result tables."""

import difflib
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import duckdb

from groundrules.errors import GroundrulesError
from groundrules.warehouse import last_build_outcome

Row = dict[str, Any]
NOT_ABOUT_BONDS = [
    "composite_definitions",
    "cash_rate_conventions",
    "headline_indices",
    "restatement_causes",
    "scenarios",
]


@dataclass(frozen=True)
class Explanation:
    """Rows of the result tables. Rules, ownership and holdings are those of `day["rebalance_date"]`."""

    asked_date: date | None
    has_stopped_build: bool
    bond: Row
    day: Row
    first_rebalance_date: date | None
    last_rebalance_date: date | None
    eligibility: Row | None
    rules: list[Row]
    other_rules: list[Row]
    own_rules: list[Row]
    ownership: list[Row]
    market: Row | None
    holdings: list[Row]
    exclusions: list[Row]
    last_changes: list[Row]
    ratios: list[Row]
    floating: list[Row]
    fixings: list[Row]
    daily: Row | None
    workings: Row | None
    contributions: list[Row]
    risk: Row | None
    excess: Row | None
    preview: list[Row]
    preview_changes: list[Row]


def explain_bond(connection: duckdb.DuckDBPyConnection, bond_id: str, on: date | None = None) -> Explanation:
    """Without a date: the last day with prices or, for a bond that has matured, its last rebalance."""

    def rows(sql: str, *parameters: object) -> list[Row]:
        return _rows(connection, sql, *parameters)

    def row(sql: str, *parameters: object) -> Row | None:
        return next(iter(rows(sql, *parameters)), None)

    bond = _find_bond(connection, bond_id)
    bond_id = bond["bond_id"]
    [tested] = rows(
        """select min(rebalance_date) as first, max(rebalance_date) as last
        from bond_eligibility where bond_id = ?""",
        bond_id,
    )
    first, last = tested["first"], tested["last"]
    day = _find_day(connection, bond["universe"], on, last)
    rebalance, on_day = (bond_id, day["rebalance_date"]), (bond_id, day["level_date"])
    at_rebalance = "where bond_id = ? and rebalance_date = ?"
    has_risk = row("from duckdb_views() where view_name = 'bond_excess_returns'")  # 0.1.0 had none.
    floating = _month_of(connection, "bond_floating_interest", bond_id, day)
    return Explanation(
        asked_date=on,
        has_stopped_build=last_build_outcome(connection) in ("failed", "unfinished"),
        bond=bond,
        day=day,
        first_rebalance_date=first,
        last_rebalance_date=last,
        eligibility=row(f"from bond_eligibility {at_rebalance}", *rebalance),
        rules=rows(f"from bond_rule_checks {at_rebalance} order by rule_order", *rebalance),
        other_rules=rows(
            f"from rule_set_checks {at_rebalance} and not is_home order by rule_set, rule_order", *rebalance
        )
        if row("from duckdb_views() where view_name = 'rule_set_checks'")  # 0.2.0 had none.
        else [],
        own_rules=_own_rules(connection, bond, day["rebalance_date"]),
        ownership=rows(f"from bond_ownership {at_rebalance} order by step, child_id, parent_id", *rebalance),
        market=row(
            "from market_status where country = ? and rebalance_date = ? and ? = 'government'",
            bond["country"],
            day["rebalance_date"],
            bond["universe"],
        ),
        holdings=rows(
            f"""select held.*, indices.name from index_constituents as held join indices using (index_id)
            {at_rebalance} order by index_id""",
            *rebalance,
        ),
        # A warehouse that was last built by 0.1.0 has no such table.
        exclusions=rows(f"from index_exclusions {at_rebalance} order by index_id", *rebalance)
        if row("from duckdb_tables() where table_name = 'index_exclusions'")
        else [],
        last_changes=rows(
            """from index_changes where bond_id = ? and rebalance_date <= ? and reason != 'reweighted'
            qualify rebalance_date = max(rebalance_date) over () order by change, reason, index_id""",
            *rebalance,
        ),
        ratios=_month_of(connection, "bond_index_ratios", bond_id, day),
        floating=floating,
        fixings=_fixings(connection, floating, day),
        daily=row("from bond_daily where bond_id = ? and price_date = ?", *on_day),
        workings=row("from bond_return_workings where bond_id = ? and price_date = ?", *on_day),
        contributions=rows(
            "from bond_contributions where bond_id = ? and level_date = ? and month_end = ? order by all",
            *on_day,
            day["month_end"],
        ),
        risk=row(
            """from bond_risk where bond_id = ? and price_date <= ? and settlement_date >= ?
            order by price_date desc limit 1""",
            *on_day,
            day["level_date"].replace(day=1) - timedelta(days=1),
        )
        if has_risk
        else None,
        excess=row("from bond_excess_returns where bond_id = ? and price_date = ?", *on_day)
        if has_risk
        else None,
        preview=rows("from index_preview where bond_id = ? and preview_date = ? order by index_id", *on_day),
        preview_changes=rows(
            """from index_preview_changes where bond_id = ? and preview_date = ? and reason != 'reweighted'
            order by change, reason, index_id""",
            *on_day,
        ),
    )


def _rows(connection: duckdb.DuckDBPyConnection, sql: str, *parameters: object) -> list[Row]:
    try:
        cursor = connection.execute(sql, list(parameters))
    except duckdb.CatalogException as error:
        missing = str(error).splitlines()[0].removeprefix("Catalog Error: ")
        raise GroundrulesError(f"The warehouse is incomplete. Run `groundrules build`. {missing}") from None
    names = [column[0] for column in cursor.description]
    return [dict(zip(names, values, strict=True)) for values in cursor.fetchall()]


def _month_of(connection: duckdb.DuckDBPyConnection, view: str, bond_id: str, day: Row) -> list[Row]:
    """The rows of the rebalance, of any coupon since, and of the day. An earlier version had no such view."""
    if not _rows(connection, "from duckdb_views() where view_name = ?", view):
        return []
    return _rows(
        connection,
        f"""from {view} where bond_id = $1 and calendar_date between $2 and $3
        and (calendar_date in ($2, $3) or coupon_paid is not null) order by calendar_date""",
        bond_id,
        day["rebalance_date"] or day["settlement_date"],
        day["settlement_date"],
    )


def _fixings(connection: duckdb.DuckDBPyConnection, floating: list[Row], day: Row) -> list[Row]:
    """Every fixing in the month's opening and closing accrued interest, and in a coupon between them."""
    if not floating:
        return []
    return _rows(
        connection,
        """with days as (from bond_floating_interest where bond_id = ? and calendar_date between ? and ?)
        select rate_date, rate, source_file || ' row ' || source_row as input_row
        from staging.stg_cash_rates as rates
        semi join days on rates.rate_id = fixings_id and rate_date between first_rate_date and last_rate_date
        order by rate_date""",
        floating[0]["bond_id"],
        floating[0]["calendar_date"],
        day["settlement_date"],
    )


def _own_rules(connection: duckdb.DuckDBPyConnection, bond: Row, on: date) -> list[Row]:
    """The rows of the input's rules/ folder that change something then, and are not for other bonds."""
    if "convention_row" not in bond:  # A warehouse of 0.1.0 has none.
        return []
    return _rows(
        connection,
        """from input_rules
        where $1 >= valid_from and $1 < valid_to and rule_values is distinct from replaced_values
        and not list_contains($6, seed) and case
            when seed = 'market_conventions' then source_file || ' row ' || source_row = $2
            else coalesce(universe, $3) = $3 and coalesce(country, $4) = $4 and coalesce(currency, $5) = $5
        end
        order by source_file, source_row""",
        on,
        *(bond[column] for column in ("convention_row", "universe", "country", "currency")),
        NOT_ABOUT_BONDS,
    )


def _find_bond(connection: duckdb.DuckDBPyConnection, bond_id: str) -> Row:
    """The bond of this id or, failing that, the only one that differs from it by case or outer spaces."""
    wanted = bond_id.strip().upper()
    alike = _rows(connection, "from bond_terms where bond_id = ? or upper(bond_id) = ?", bond_id, wanted)
    found = [bond for bond in alike if bond["bond_id"] == bond_id] or alike
    if len(found) == 1:
        return found[0]

    bonds = _rows(connection, "select bond_id, name from bond_terms order by bond_id")
    labels = {bond["bond_id"]: f"{bond['bond_id']} {bond['name'] or ''}".strip() for bond in bonds}
    close = [each for each, label in labels.items() if wanted and wanted in label.upper()]
    if not close:
        ids = {each.upper(): each for each in labels}
        close = [ids[match] for match in difflib.get_close_matches(wanted, ids)]
    hint = "Did you mean: " + "; ".join(labels[each] for each in close[:5]) + "?"
    raise GroundrulesError(
        f"No bond has the id {bond_id!r}. {hint if close else 'bond_terms lists them all.'}"
    )


def _find_day(
    connection: duckdb.DuckDBPyConnection, universe: str, on: date | None, last_rebalance: date | None
) -> Row:
    days = _rows(connection, "from calculation_days where universe = ? order by level_date", universe)
    if not days:
        raise GroundrulesError(f"The input has no price for any {universe} bond, so none was calculated.")
    first, last = days[0], days[-1]
    if on is None:
        has_ended = last_rebalance is not None and last_rebalance < last["rebalance_date"]
        on = last_rebalance if last_rebalance and has_ended else last["level_date"]
    if not first["level_date"] <= on <= last["settlement_date"]:
        raise GroundrulesError(
            f"{on} is outside the data: "
            f"{universe} prices run from {first['level_date']} to {last['level_date']}."
        )
    return next(day for day in reversed(days) if day["level_date"] <= on)
