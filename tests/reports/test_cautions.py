"""The warnings on files that go to clients. Each fault is put into a copy of the sample's warehouse."""

import openpyxl
import pytest

from support.pdfs import pages

DAY = "2026-11-25"


def as_table(view, changes):
    return f"""
        create table kept as from {view} where level_date = '{DAY}';
        {changes};
        create or replace view {view} as from kept
    """


@pytest.fixture
def warnings(command):
    """What the commands print, after checking that the workbook and the PDF say the same."""

    def warnings(subject_id, *more, **options):
        book, pdf = (command(*each, *more, **options) for each in (
            ("export", subject_id, "a.xlsx"), ("factsheet", subject_id, "a.pdf")
        ))  # fmt: skip
        printed = [line.removeprefix("warning: ") for line in pdf.err.splitlines()]
        written = [
            text for name, text in openpyxl.load_workbook(book.file)["About"].values if name == "Warning"
        ]
        assert (pdf.status, book.err, written) == (0, pdf.err, printed)
        assert all(each in pages(pdf.file)[0] for each in printed)
        return printed[1:]  # The first says that the sample is synthetic.

    return warnings


@pytest.mark.parametrize("subject_id", ["R3000FI", "MY_ISSUER_CAPPED", "SYN_CREDIT", "SYN_TRADED"])
def test_sound_figures_have_no_warning(warnings, subject_id):
    assert warnings(subject_id) == []


@pytest.mark.parametrize(
    ("quoted", "age"), [("2026-10-29", "29 Oct 2026, 27"), ("2026-11-23", "23 Nov 2026, 2")]
)
def test_much_of_a_fund_at_old_prices(warnings, altered, sample, quoted, age):
    old = "portfolio_id = 'SYN_CREDIT' and quality in ('BBB', 'A')"
    [(share, count)] = sample.rows(
        "select sum(weight), count(*) from portfolio_positions"
        f" where level_date = '{DAY}' and {old} and par > 0"
    )
    db = altered(as_table("portfolio_positions", f"update kept set quote_date = '{quoted}' where {old}"))
    assert warnings("SYN_CREDIT", db=db) == [
        f"{share:.2%} of the fund ({count} bonds) is valued at old prices."
        f" The oldest is of {age} days earlier."
    ]


def test_a_closed_market_is_an_old_price_only_after_a_week(warnings):
    # China's last prices are of 23 September.
    assert warnings("WGBI_CN", "--date", "2026-09-25") == []
    [warning] = warnings("WGBI_CN", "--date", "2026-09-30")
    assert warning.startswith("100.00% of the index") and warning.endswith("23 Sep 2026, 7 days earlier.")


def test_a_weight_over_the_cap_is_named_with_its_cause(warnings, altered, sample):
    weight = sample.value(
        "select sum(weight) from index_holdings"
        f" where index_id = 'WGBI_MPF' and level_date = '{DAY}' and country = 'US'"
    )
    over = f"United States is {weight:.2%} of the index, over its country cap of 10%."
    assert warnings("WGBI_MPF") == [f"{over} The cap spares top-rated and exempt countries."]
    db = altered("""
        insert into data_issues (check_name, "column", value, issue_date)
        values ('cap_not_met', 'country_cap_pct', 'WGBI_MPF', '2026-10-31')
    """)
    assert warnings("WGBI_MPF", db=db) == [
        f"{over} The index has had too few names to meet its cap, first on 31 Oct 2026."
    ]


def test_corporate_bonds_without_call_schedules(warnings, altered):
    db = altered("update bond_terms set has_call_schedule = false")
    [warning] = warnings("SYN_CREDIT", db=db)
    assert warning.startswith("No call schedule was given for any of the corporate bonds.")
    assert warnings("UST", db=db) == []


def test_a_fund_that_was_imported_in_part_or_long_ago(warnings, altered):
    # Four fifths of the fund, spread over the rows of its only list.
    db = altered("""
        create table kept as select * replace (
            if(bond_id like 'CASH%', null, 80 / count(*) filter (bond_id not like 'CASH%') over ())
            as share_of_fund_pct
        ) from staging.stg_portfolio_holdings where portfolio_id = 'SYN_TRADED';
        create table traded as from staging.stg_portfolio_trades where trade_date < '2026-01-01';
        create or replace view staging.stg_portfolio_holdings as from kept;
        create or replace view staging.stg_portfolio_trades as from traded
    """)
    old, part = warnings("SYN_TRADED", db=db)
    assert old.startswith("No holdings or trades were given after 12 Dec 2025.")
    assert part.startswith("The holdings of 31 Oct 2025 lack 20.00% of the fund's bonds by value")


def test_a_bonds_warning_reaches_only_its_holders_in_its_month(command):
    def printed(subject_id, day):
        return command("export", subject_id, "a.csv", "--date", day).err

    # The sample's bond SYN-C132 defaults on 5 August.
    assert "The price of SYN-C132 jumped this month." in printed("R3000FI", "2026-08-20")
    for subject_id, day in (("R3000FI", "2026-08-04"), ("R3000FI", "2026-09-15"), ("UST", "2026-08-20")):
        assert "SYN-C132" not in printed(subject_id, day)


def test_a_funds_warning_reaches_no_other_fund_and_a_new_kind_is_quoted(warnings, altered):
    db = altered("""
        insert into data_issues (check_name, "table", value, message, issue_date) values
        ('list_differs_from_trades', 'portfolio_holdings', 'X', 'SYN_CREDIT: it differs.', '2026-03-31'),
        ('new_kind', 'custom_indices', 'R3000FI', 'R3000FI has a new fault.', null)
    """)
    assert warnings("SYN_CREDIT", db=db) == [
        "From 31 Mar 2026, the trades given do not explain every change in the holdings.",
        "Benchmark: R3000FI has a new fault.",
    ]
    assert warnings("SYN_TREASURY", db=db) == []
