"""A price or a curve reaches its month and the next. Anything else reaches every month from its day on."""

import pytest

from support.kept_tables import DUE_LIST
from support.nodes import run_again

DIGESTS = ["model.groundrules.int_price_digests", "model.groundrules.int_fact_digests"]
# The list has these large tables by month, from int_quoted_months and int_curve_days.
SUMMED = {"prices", "curves"}
ALL = ["2025-10", "2025-11", "2025-12", *(f"2026-{month:02}" for month in range(1, 13))]


def update(table, change, rows):
    return table, f"update groundrules_input.{table} set {change} where {rows}"


def insert(table, **row):
    values = ", ".join(f"'{value}' as {column}" for column, value in row.items())
    return table, f"insert into groundrules_input.{table} by name select {values}"


def named(months):
    return sorted({f"{month:%Y-%m}" for month in months})


def since(month):
    return ALL[ALL.index(month) :]


def escaping(graph):
    """The input tables that a kept table is made from, other than through a table that the list digests."""
    digested = {parent for key in DIGESTS for parent in graph.parents[key]}
    return graph.inputs(graph.above(graph.kept, short_of=digested)) - SUMMED


def test_no_input_reaches_a_kept_table_and_not_the_list(graph):
    assert len(graph.kept) > 30
    assert escaping(graph) == set(), "Add the table to int_fact_digests, with the day it can be known."
    assert graph.inputs(graph.above([DUE_LIST])) >= SUMMED


@pytest.mark.parametrize("table", ["official_levels", "entities"])
def test_that_check_finds_a_table_that_escapes(graph, monkeypatch, table):
    """The list reads nothing of the first, and of the second only what issuers' parents take from it."""
    reader = "model.groundrules.int_candidate_facts"
    monkeypatch.setitem(graph.parents, reader, [*graph.parents[reader], f"model.groundrules.stg_{table}"])
    assert escaping(graph) == {table}


def test_no_kept_table_says_where_in_the_input_a_row_stands(trials, graph):
    """Digests leave that out, so that sorting a file makes nothing due."""
    query = "select table_name from duckdb_columns() where suffix(column_name, 'source_row')"
    citing = {f"model.groundrules.{name}" for (name,) in trials.db.execute(query).fetchall()}
    assert citing and not citing & graph.kept


@pytest.mark.parametrize(
    ("edit", "due"),
    [
        (
            update("prices", "clean_price = 99", "bond_id = 'SYN-GB01' and price_date = '2026-02-10'"),
            ["2026-02", "2026-03"],
        ),
        (
            update("curves", "rate = 3", "curve_date = '2026-04-30' and currency = 'USD'"),
            ["2026-04", "2026-05"],
        ),
        (  # The euro has no curve on 1 May, so this one is carried into that month.
            update("curves", "rate = 3", "curve_date = '2026-04-30' and currency = 'EUR'"),
            ["2026-04", "2026-05", "2026-06"],
        ),
        (update("fx_rates", "spot = spot * 1.01", "rate_date = '2026-06-10'"), since("2026-06")),
        (
            insert("ratings", bond_id="SYN-C003", agency="sp", effective_date="2026-08-03", rating="B"),
            since("2026-08"),
        ),
        (
            insert(
                "amounts",
                bond_id="SYN-GB01",
                announce_date="2026-08-28",
                effective_date="2026-09-07",
                amount_outstanding=9e10,
            ),
            since("2026-08"),
        ),
        (insert("defaults", bond_id="SYN-C003", default_date="2026-10-05"), since("2026-10")),
        (update("bonds", "coupon_rate = 4", "bond_id = 'SYN-GB12'"), since("2026-08")),  # Announced then.
        # March's figure is first used on 2 May, and no priced day needs November's yet.
        (
            update("inflation", "level = level + 1", "inflation_id = 'US_CPI_U' and month = '2026-03-01'"),
            since("2026-05"),
        ),
        (insert("inflation", inflation_id="US_CPI_U", month="2026-11-01", level=301), []),
        (update("cash_rates", "rate = 3", "rate_id = 'SOFR' and rate_date = '2026-06-10'"), since("2026-06")),
        (update("cash_rates", "rate = 3", "rate_id = 'SOFR' and rate_date = '2026-11-25'"), []),
        (update("custom_indices", "min_life_years = 2.5", "true"), ALL),
        (update("official_levels", "level = level + 1", "true"), []),
        (update("bonds", "lot_size = 5000, min_piece = 100000", "true"), []),
        (update("ratings", "source_row = source_row + 1", "true"), []),
    ],
    ids=lambda value: value[0] if isinstance(value, tuple) else "",
)
def test_what_an_edit_reaches(trials, edit, due):
    with trials.undone():
        assert named(trials.edit(edit)) == due


@pytest.mark.parametrize(
    ("table", "rows", "column", "first", "second"),
    [
        (
            "prices",
            "bond_id = 'SYN-GB01'",
            "clean_price",
            "price_date = '2026-06-15'",
            "price_date = '2026-06-16'",
        ),
        (
            "prices",
            "price_date = '2026-06-15'",
            "clean_price",
            "bond_id = 'SYN-GB01'",
            "bond_id = 'SYN-GB02'",
        ),
        ("curves", "curve_date = '2026-06-30'", "rate", "tenor_years = 2", "tenor_years = 5"),
    ],
)
def test_two_edits_do_not_cancel(trials, table, rows, column, first, second):
    def give(one, other):
        edits = [(one, first), (other, second)]
        return trials.edit(*(update(table, f"{column} = {to}", f"{rows} and {row}") for to, row in edits))

    with trials.undone():
        give(4.125, 4.125)
        assert named(give(3.125, 3.125)) == ["2026-06", "2026-07"]
        give(4.125, 3.125)
        assert named(give(3.125, 4.125)) == ["2026-06", "2026-07"]


@pytest.mark.parametrize("seed", ["rule_parameters", "rating_scale", "deposit_conventions"])
def test_an_edit_of_the_rules_reaches_every_month(trials, graph, seed):
    before = trials.fingerprints()
    with trials.undone():
        trials.db.execute(f"delete from rules.{seed} where rowid = (select max(rowid) from rules.{seed})")
        run_again(trials.db, graph.nodes[DUE_LIST])
        after = trials.fingerprints()
    assert named(month for month in before if after[month] != before[month]) == ALL


GILT_FUND = [
    insert("portfolios", portfolio_id="GILT", benchmark_id="WGBI"),
    insert("portfolio_holdings", portfolio_id="GILT", holding_date="2025-12-02", bond_id="SYN-GB01", par=1e6),
]


def changed_and_due(trials, graph, first_edits, edit):
    """The months that an edit changes in the kept tables, and those that it makes due."""
    trials.edit(*first_edits)
    trials.run(trials.for_kept)
    before = trials.checksums(graph.kept)
    due = trials.edit(edit)
    return named(month for _, month in trials.months_that_change(before)), named(due)


def test_a_fixing_date_that_moves_past_a_downgrade_reaches_a_capped_index(trials, graph):
    downgrade = [
        update("country_scores", "value = 0", "country = 'US' and measure = 'mpf_exempt'"),
        update("sovereign_ratings", "effective_date = '2026-07-27'", "country = 'US' and rating = 'Aa1'"),
    ]
    fixing = insert("fixing_dates", rebalance_date="2026-07-31", fixing_date="2026-07-24")
    with trials.undone():
        changed, due = changed_and_due(trials, graph, downgrade, fixing)
        level = trials.db.execute(
            "select arg_max(level, level_date) from intermediate.int_bond_index_levels"
            " where index_id = 'WGBI_MPF'"
        ).fetchall()
    assert changed[:2] == ["2026-07", "2026-08"] and due == since("2026-07")
    assert level == [(pytest.approx(97.9470, abs=5e-5),)]  # A new warehouse of version 0.2.0 gives this.


def test_an_override_reaches_every_later_month_of_a_fund_that_began_ex_dividend(trials, graph):
    """The gilt pays on 7 December. The fund is owed that coupon only if its benchmark is."""
    override = insert("overrides", bond_id="SYN-GB01", rebalance_date="2025-11-30", action="exclude")
    with trials.undone():
        changed, due = changed_and_due(trials, graph, GILT_FUND, override)
    assert changed == ["2025-11", "2025-12"] and due == since("2025-11")


def test_a_price_that_is_carried_through_a_month_reaches_the_one_after(trials, graph):
    """February's last price closes March, and so opens a fund's April."""
    held = "bond_id = 'SYN-GB01'"
    first_edits = [
        *GILT_FUND,
        (
            "prices",
            f"delete from groundrules_input.prices where {held} and last_day(price_date) = '2026-03-31'",
        ),
    ]
    edit = update("prices", "clean_price = clean_price + 1", f"{held} and price_date = '2026-02-27'")
    with trials.undone():
        changed, due = changed_and_due(trials, graph, first_edits, edit)
    assert changed == due == ["2026-02", "2026-03", "2026-04"]
