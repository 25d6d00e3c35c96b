"""What the pages say when there is little or nothing to show. Streamlit runs them without a browser."""

import re
import shutil
from html import escape

import duckdb
import pandas as pd
import pytest
import yaml
from streamlit.testing.v1 import AppTest

from groundrules.formats import as_csv
from support.warehouse import ROOT

DASHBOARD = ROOT / "scripts" / "groundrules" / "dashboard"
REPORTS = DASHBOARD.parent / "reports"
PAGE = """
from groundrules.dashboard import elements, pickers
from groundrules.dashboard.views import {view}
elements.start_page()
try:
    {view}.show()
except pickers.UnknownChoiceError as error:
    elements.notice(str(error))
"""


@pytest.fixture
def show(monkeypatch):
    def show(db, view=None, /, **address):
        """The text of one page or, without a view, of the whole application."""
        monkeypatch.setenv("GROUNDRULES_DB", str(db))
        script = PAGE.format(view=view)
        app = AppTest.from_string(script) if view else AppTest.from_file(DASHBOARD / "app.py")
        app.query_params.update(address)
        app.run(timeout=120)
        assert [error.message for error in app.exception] == []
        return " ".join(
            re.sub(r"<[^>]+>", " ", " ".join(item.proto.body for item in app.get("html"))).split()
        )

    return show


@pytest.fixture(scope="module")
def nothing_calculated(sample, tmp_path_factory):
    """Only the schema main, with every index skipped and every other table empty."""
    path = tmp_path_factory.mktemp("states") / "empty.duckdb"
    with duckdb.connect(str(path)) as connection:
        connection.execute(f"attach '{sample.path}' as sample (read_only)")
        for (name,) in sample.rows(
            "select table_name from information_schema.tables where table_schema = 'main'"
        ):
            connection.execute(f"create table {name} as from sample.{name} where {name == 'indices'}")
        connection.execute("update indices set status = 'lacks prices'")
    return path


@pytest.mark.parametrize(
    ("view", "message"),
    [
        ("factsheet", "R3000FI was not calculated: it lacks prices."),
        ("fund", "The input has no fund."),
        ("spreads", "R3000FI was not calculated: it lacks prices."),
        ("compare", "No index was calculated."),
        ("rebalance", "R3000FI was not calculated: it lacks prices."),
        ("bond", "The input has no bonds."),
        ("markets", "No market was tested."),
        ("composites", "was not calculated: it lacks prices."),
        ("data_quality", "built without published releases"),
    ],
)
def test_a_page_with_nothing_to_show_says_why(show, nothing_calculated, view, message):
    assert message in show(nothing_calculated, view)


def test_a_missing_or_incomplete_warehouse(show, tmp_path):
    assert "There is no warehouse at" in show(tmp_path / "new.duckdb")
    duckdb.connect(str(tmp_path / "new.duckdb")).close()
    assert "The warehouse is incomplete" in show(tmp_path / "new.duckdb")


def test_a_build_that_did_not_finish_is_flagged(show, nothing_calculated, tmp_path):
    assert "The last build" not in show(nothing_calculated)
    db = shutil.copy(nothing_calculated, tmp_path)
    with duckdb.connect(db) as connection:
        connection.execute("create schema groundrules_build")
        connection.execute("create table groundrules_build.state as select 'unfinished' as outcome")
    assert "The last build failed, was stopped or was partial." in show(db)


def test_a_restatement_shows_its_impact_and_values(show, nothing_calculated, tmp_path):
    db = shutil.copy(nothing_calculated, tmp_path)
    with duckdb.connect(db) as connection:
        connection.execute("""
            insert into releases by name
            select 1 as release_number, timestamp '2024-03-12 18:05' as published_at, 'NOTICE' as notice;
            insert into restatements by name
            select 'R2-price' as restatement_id, -1.234 as impact_bp, 'UST' as impact_index_id,
                'correct_forward' as action;
            insert into restatement_details by name
            select 'R2-price' as restatement_id, '99.5' as published_value, '95.9' as corrected_value,
                'prices.csv row 7' as input_rows;
        """)
    text = show(db, "data_quality")
    for expected in (
        "\N{MINUS SIGN}1.23 UST correct forward",
        "99.5 95.9 prices.csv row 7",
        "12 Mar 2024 18:05",
        "NOTICE",
    ):
        assert expected in text


def test_the_spreads_page_shows_the_chosen_day_or_says_what_to_add(show, sample, tmp_path):
    day = "index_id = 'R3000FI' and level_date = '2026-06-30'"
    text = show(sample.path, "spreads", date="2026-06-30")
    assert f"OAS, bp {sample.value(f'select oas_bp from index_risk where {day}'):.0f} " in text
    excess = sample.value(f"select abs(excess_return_pct) from index_excess_returns where {day}")
    assert re.search(rf"30 Jun 2026 \S+ \S+ .{excess:.2f}%", text) and "Jul 2026" not in text
    db = shutil.copy(sample.path, tmp_path)
    with duckdb.connect(db) as connection:
        connection.execute("delete from index_risk")
    assert "Add a table `curves` to your input" in show(db, "spreads")


def test_an_index_on_its_first_day(show, sample):
    day = sample.value("select min(level_date) from index_levels where index_id = 'WGBI'")
    text = show(sample.path, "factsheet", index="WGBI", date=str(day))
    assert "Level 100.0000" in text
    assert "The index has no whole month yet." in text


def test_a_composites_factsheet_has_its_legs(show, sample):
    assert "R1000V_TR component 150.00%" in show(sample.path, "factsheet", index="R1000V_R1000G_150_50_TR")


def test_a_removed_bond_has_its_reason_and_a_subsidiarys_bond_its_path(show, sample):
    [(bond_id, day)] = sample.rows(
        "select bond_id, rebalance_date from index_changes where index_id = 'R3000FI' and reason = 'called'"
        " and change = 'removed' order by all limit 1"
    )
    assert re.search(
        rf"Removals .*{bond_id} [^\N{{EN DASH}}]* called", show(sample.path, "rebalance", date=str(day))
    )
    [(bond_id, owner)] = sample.rows(
        "select bond_id, parent_name from bond_ownership where step = 2 and is_equity_parent"
        " order by rebalance_date desc, bond_id limit 1"
    )
    assert re.search(f"Ownership The equity member .*{owner}", show(sample.path, "bond", bond=bond_id))


def signed(value, pattern):
    return format(value, pattern).replace("-", "\N{MINUS SIGN}")


def test_a_funds_page_explains_the_chosen_month(show, sample):
    text = show(sample.path, "fund", fund="SYN_TREASURY", date="2026-06-30", by="country")
    ratio = "select 100 * arg_max(level, level_date) / arg_min(level, level_date) - 100"
    june = "level_date in ('2026-05-29', '2026-06-30')"
    fund = sample.value(f"{ratio} from portfolio_levels where portfolio_id = 'SYN_TREASURY' and {june}")
    index = sample.value(f"{ratio} from index_levels where index_id = 'UST' and {june}")
    returns = " ".join(f"{signed(value, '+.2f')}%" for value in (fund, index, fund - index))
    assert f"Month to date 29 May 2026 {returns}" in text
    assert f"29 May 2026 to 30 Jun 2026: {signed(fund - index, '+.4f')} points" in text
    text = show(sample.path, "fund", fund="SYN_TREASURY", date="2026-06-30", by="country", view="risk")
    assert re.search(r"Over and under .*United States [\d.]+% 100\.00%", text)


def test_a_funds_page_puts_its_own_bond_first_among_those_that_leave(show, sample, tmp_path):
    of_fund = "where portfolio_id = 'SYN_CREDIT' and level_date = '2026-11-25'"
    [(bond_id, name, weight, in_index)] = sample.rows(f"""
        select bond_id, name, weight, in_index from portfolio_positions
        join (
            select bond_id, weight as in_index from index_holdings
            where index_id = 'R3000FI' and level_date = '2026-11-25'
        ) using (bond_id)
        {of_fund} and in_index > 0 order by in_index limit 1
    """)
    db = shutil.copy(sample.path, tmp_path)
    with duckdb.connect(db) as connection:
        connection.execute(f"""
            create table preview as from index_preview
            where preview_date = '2026-11-25' and index_id = 'R3000FI' and bond_id != '{bond_id}';
            create or replace view index_preview as from preview;
            create table changes as
            select distinct index_id, bond_id, 'removed' as change, 'called' as reason from preview
            anti join (from portfolio_positions {of_fund}) using (bond_id)
            union all select 'R3000FI', '{bond_id}', 'removed', 'downgraded';
            create or replace view index_preview_changes as from changes
        """)
    text = show(db, "fund", fund="SYN_CREDIT", view="rebalance")
    row = f"{bond_id} {escape(name)} downgraded {weight:.2%} {in_index:.2%} 0.00% +{weight:.2%}"
    assert f"Active weight after {row}" in text
    duration = sample.value(f"select sum(weight * modified_duration) from portfolio_positions {of_fund}")
    after = sample.value(
        "select duration_after from index_turnover where index_id = 'R3000FI' and is_projected"
    )
    assert f"Active duration after {signed(duration - after, '+.2f')}" in text


def test_a_fund_on_its_first_day(show, sample):
    day = sample.value("select first_date from portfolios where portfolio_id = 'SYN_CREDIT'")
    assert "first day, so it has no return yet" in show(sample.path, "fund", fund="SYN_CREDIT", date=str(day))


def test_the_funds_page_of_an_older_or_a_published_file(show, nothing_calculated, tmp_path):
    db = shutil.copy(nothing_calculated, tmp_path)
    with duckdb.connect(db) as connection:
        connection.execute("drop table portfolios")
    assert "built before Groundrules had funds" in show(db, "fund")
    with duckdb.connect(db) as connection:
        connection.execute(
            "create schema groundrules_releases; create table groundrules_releases.releases (n int)"
        )
    assert "Funds are private" in show(db, "fund")


@pytest.mark.parametrize(
    ("view", "name", "value"),
    [
        ("factsheet", "index", "R3000"),
        ("factsheet", "date", "2026-10-03"),  # A Saturday.
        ("factsheet", "date", "2027-01-31"),
        ("factsheet", "date", "yesterday"),
        ("fund", "fund", "UST"),
        ("fund", "date", "2026-10-15"),
        ("fund", "view", "everything"),
        ("rebalance", "index", "R1000V_R1000G_150_50_TR"),
        ("markets", "index", "R3000FI"),
        ("composites", "date", "2020-01-31"),
        ("bond", "bond", "SYN-C10"),
        ("bond", "date", "2019-01-01"),
    ],
)
def test_an_unknown_choice_is_named_and_nothing_is_shown_in_its_place(show, sample, view, name, value):
    text = show(sample.path, view, **{name: value})
    assert re.search(f"{value}(, which)? is unknown", text)
    assert "%" not in text


def test_case_is_forgiven_and_a_date_is_its_own_day_or_its_months_last_level(show, sample):
    levels = dict(sample.rows("select level_date::text, level from index_levels where index_id = 'WGBI'"))
    for asked, meant in {"2026-10-31": "2026-10-30", "2026-10-15": "2026-10-15"}.items():
        text = show(sample.path, "factsheet", index=" wgbi", date=asked)
        assert f"Level {levels[meant]:.4f}" in text
        assert ("The last level up to 31 Oct 2026" in text) == (asked != meant)
        assert ("return by effect" in text) == (asked != meant)


def test_a_choice_that_the_page_lacks_or_cannot_show_is_named(show, sample):
    assert "The page Factsheet has no choice of fund." in show(sample.path, fund="SYN_CREDIT")
    assert "unknown or not calculated: NOPE." in show(sample.path, "compare", indices=["UST", "NOPE"])


def test_search_finds_words_issuers_and_tickers_with_the_exact_id_first(show, sample):
    def found(text):
        return show(sample.path, "search", q=text)

    assert "Status UST US Treasury" in found("ust")
    assert "R3000FI_HY Russell 3000 Fixed Income High-Yield" in found("yield high")
    assert "Status R3000FI Russell" in found("sbrfiu")
    [(bond_id, issuer, ticker)] = sample.rows("""
        select bond_id, entities.name, ticker from staging.stg_bonds
        join staging.stg_entities as entities on issuer_id = entity_id
        join staging.stg_equity_members using (entity_id) order by all limit 1
    """)
    assert bond_id in found(issuer.upper())
    assert bond_id in found(ticker)


def test_a_composites_legs_add_up_to_the_chosen_month(show, sample):
    index_id = "R1000G_R1000V_130_30_NS"
    opening, closing = sample.frame(
        "select level from index_levels where index_id = ? and level_date in ('2026-05-29', '2026-06-30')"
        " order by level_date",
        index_id,
    )["level"]
    text = show(sample.path, "composites", index=index_id, date="2026-06-30")
    assert f"Total 100.00% 100.00% {signed(100 * (closing / opening - 1), '+.4f')} Components" in text
    assert "Published level" not in text


def test_a_market_has_what_it_needs_to_enter_or_to_stay_beside_what_it_has(show, sample):
    text = show(sample.path, "markets")
    assert re.search(r"Portugal No [^/]+ bn 50\.00 bn BB\+ / Ba1 A- and A3 2 2", text)
    assert re.search(r"Italy Yes [^/]+ bn 25\.00 bn BBB / Baa2 BBB- or Baa3 2 2", text)


def sample_rows(table, **wanted):
    rows = pd.read_csv(ROOT / "sample" / f"{table}.csv", dtype=str)
    return [number + 2 for number in rows.index[(rows[list(wanted)] == pd.Series(wanted)).all(axis=1)]]


def test_a_bond_lists_its_input_rows_and_the_days_rates(show, sample):
    _, _, listed = show(sample.path, "bond", bond="SYN-GB01", date="2026-06-30").partition("Input rows")
    cited = re.findall(r"(\w+)\.csv (\d+)", listed)
    expected = {
        **{
            table: sample_rows(table, bond_id="SYN-GB01")
            for table in ("bonds", "amounts", "central_bank_holdings")
        },
        "fx_rates": [
            sample_rows("fx_rates", currency="GBP", rate_date=day)[0] for day in ("2026-05-29", "2026-06-30")
        ],
    }
    assert {table: [int(row) for name, row in cited if name == table] for table in expected} == expected


def test_a_search_is_text_and_not_sql(show, sample):
    assert "No index, fund or bond matches" in show(sample.path, "search", q="%' or true --")


def test_csv_quotes_text_that_could_run_but_not_negative_numbers():
    rows = pd.DataFrame({"name": ["-x", " @y", "a,b", None], "return_pct": [-1.25, 0.1, None, 2.0]})
    assert as_csv(rows).decode("utf-8-sig").splitlines()[1:] == ["'-x,-1.25", "' @y,0.1", '"a,b",', ",2.0"]


def test_the_exposure_lists_the_tables_that_the_pages_read():
    files = [*DASHBOARD.rglob("*.py"), *REPORTS.rglob("*.py"), DASHBOARD.parent / "explain" / "query.py"]
    named = set(re.findall(r"(?:from|join) (\w+)", " ".join(path.read_text() for path in files)))
    marts = {path.stem for path in (ROOT / "models" / "marts").rglob("*.sql")}
    exposures = yaml.safe_load((ROOT / "models" / "marts" / "_exposures.yml").read_text())["exposures"]
    [listed] = [exposure["depends_on"] for exposure in exposures if exposure["name"] == "dashboard"]
    assert listed == [f"ref('{name}')" for name in sorted(named & marts)]
