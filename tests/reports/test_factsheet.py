"""`groundrules factsheet`, read back from the PDF. Expected figures come from levels and holdings."""

import math
import re
from collections import Counter
from dataclasses import replace
from datetime import date

import pytest

from groundrules.reports.factsheet.content import read_sheet
from groundrules.reports.factsheet.index_sheet import MOST_LEGS
from groundrules.reports.factsheet.pdf import as_pdf
from groundrules.reports.factsheet.sheet import MOST_GROUPS, MOST_YEARS
from groundrules.reports.results import open_results
from groundrules.reports.subject import find_subject
from support.pdfs import overlaps, pages, right_edge

COMPOSITE = "R1000V_R1000G_150_50_TR"
MARKUP = '#panic("x") *b* $x$ <a>'
LONG = "Consolidated Intercontinental Telecommunications and Electric " * 12


@pytest.fixture
def sheet(command):
    def sheet(subject_id, *more, **options):
        done = command("factsheet", subject_id, "a.pdf", *more, **options)
        assert done.status == 0, done.err
        return pages(done.file)

    return sheet


def change(levels, start, end):
    return 100 * (levels[date.fromisoformat(end)] / levels[date.fromisoformat(start)] - 1)


def index_levels(sample, index_id):
    return dict(sample.rows("select level_date, level from index_levels where index_id = ?", index_id))


@pytest.mark.parametrize("subject_id", ["WGBI", COMPOSITE, "SYN_CREDIT"])
def test_every_page_has_the_date_and_the_labels(sheet, subject_id):
    found = sheet(subject_id, "--date", "2026-06-30")
    assert 1 <= len(found) <= 2
    for page in found:
        assert "Synthetic data · As of 30 June 2026" in page
        assert "Groundrules is independent of FTSE Russell" in page


def test_real_prices_are_not_called_synthetic(sheet, altered):
    db = altered("update warehouse_info set is_synthetic = false")
    assert "Synthetic data" not in " ".join(sheet("UST", db=db))


def test_an_index_in_mid_month_shows_nothing_later(sheet, sample):
    first, _ = sheet("R3000FI", "--date", "2026-03-17")
    levels = index_levels(sample, "R3000FI")
    year = change(levels, "2025-12-31", "2026-03-17")
    january, february = change(levels, "2025-12-31", "2026-01-30"), change(levels, "2026-01-30", "2026-02-27")
    assert f"{levels[date(2026, 3, 17)]:.4f}" in first
    assert f"Month to date {change(levels, '2026-02-27', '2026-03-17'):+.2f}%" in first
    assert f"Year to date {year:+.2f}%" in first
    march = change(levels, "2026-02-27", "2026-03-17")
    months = f"2026 {january:+.2f} {february:+.2f} {march:+.2f}* "
    assert months + "\N{EN DASH} " * 9 + f"{year:+.2f}" in first


def test_the_breakdowns_and_largest_issuers_are_the_holdings_summed(sheet, sample):
    _, second = sheet("WGBI", "--date", "2026-03-17")
    countries, issuers = Counter(), Counter()
    for country, issuer, weight in sample.rows(
        "select country, issuer_name, weight from index_holdings"
        " where index_id = 'WGBI' and level_date = '2026-03-17'"
    ):
        countries[country] += weight
        issuers[issuer] += weight
    rest = [weight for _, weight in countries.most_common()[MOST_GROUPS - 2 :]]
    assert f"Japan {countries['JP']:.2%}" in second
    assert re.search(rf"Other \({len(rest)}\) {sum(rest):.2%} \D+ Total 100\.00%", second)
    largest = issuers.most_common(10)
    assert re.search(".*".join(f"{re.escape(name[:12])}.* {weight:.2%}" for name, weight in largest), second)
    assert f"{sum(weight for _, weight in largest):.2%} of the index" in second


def test_a_composite_shows_its_legs(sheet):
    assert re.search(
        r"R1000V_TR component 150\.00%.* R1000G_TR component -50\.00%", " ".join(sheet(COMPOSITE))
    )


def test_a_fund_stands_beside_its_benchmark_at_the_last_month_end(command, sample):
    done = command("factsheet", "SYN_CREDIT", "a.pdf", "--date", "2026-07-15")
    assert "on 2026-06-30" in done.out
    assert "A fund's returns run to month-ends" in done.err
    first, second = pages(done.file)
    own = dict(
        sample.rows("select level_date, level from portfolio_levels where portfolio_id = 'SYN_CREDIT'")
    )
    for period, start in (("Month", "2026-05-29"), ("Quarter", "2026-03-31"), ("Year", "2025-12-31")):
        fund, index = (change(each, start, "2026-06-30") for each in (own, index_levels(sample, "R3000FI")))
        day = f"{date.fromisoformat(start):%d %b %Y}"
        assert f"{period} to date {day} {fund:+.2f}% {index:+.2f}% {fund - index:+.2f}%" in first
        if period == "Month":
            assert f"June 2026: {fund - index:+.4f} points" in second
    assert "could be valued" not in first


def test_a_fund_has_a_years_return_once_it_has_twelve_whole_months(sheet, sample):
    own = dict(
        sample.rows("select level_date, level from portfolio_levels where portfolio_id = 'SYN_TREASURY'")
    )
    fund, index = (change(each, "2025-10-31", "2026-10-30") for each in (own, index_levels(sample, "UST")))
    first, _ = sheet("SYN_TREASURY", "--date", "2026-10-31")
    assert f"One year 31 Oct 2025 {fund:+.2f}% {index:+.2f}% {fund - index:+.2f}% Since inception" in first
    assert "One year" not in sheet("SYN_TREASURY", "--date", "2026-09-30")[0]


def test_a_fund_that_was_not_wholly_valued_says_so_and_never_rounds_up(sheet, altered):
    db = altered("""
        update portfolio_levels set covered_share = 0.99996 where level_date = '2026-11-25';
        update portfolio_returns set covered_share = 0.7 where month_end = '2026-02-28'
    """)
    first, _ = sheet("SYN_CREDIT", db=db)
    assert "Only 99.9% of the fund's par could be valued on this day." in first
    assert "In 1 month up to 27 Feb 2026, as little as 70.0%" in first


def test_a_fund_with_nothing_valued_is_not_shown_as_under_in_everything(sheet, altered):
    db = altered("""
        create table kept as select * replace (0.0 as weight) from portfolio_exposures
        where level_date = '2026-11-25';
        create or replace view portfolio_exposures as from kept
    """)
    [page] = sheet("SYN_CREDIT", db=db)
    assert "Holdings On this day the fund holds no bond that can be valued." in page


@pytest.mark.parametrize(
    ("subject_id", "table", "key", "message"),
    [
        ("UST", "index_levels", "index_id", "compound to the year There is no whole month yet."),
        (COMPOSITE, "index_levels", "index_id", "This is the composite's first day"),
        ("SYN_CREDIT", "portfolio_levels", "portfolio_id", "This is the fund's first day"),
    ],
)
def test_a_first_day(sheet, sample, subject_id, table, key, message):
    day = sample.value(f"select min(level_date) from {table} where {key} = ?", subject_id)
    assert message in " ".join(sheet(subject_id, "--date", day))


def test_an_index_that_has_lost_its_bonds(sheet, sample):
    index_id, day = sample.rows("""
        select index_id, level_date
        from index_levels join indices using (index_id) left join index_analytics using (index_id, level_date)
        where family != 'composite' and coalesce(bond_count, 0) = 0 order by level_date desc, index_id limit 1
    """)[0]
    [page] = sheet(index_id, "--date", day)
    assert "The index held no bond on" in page


def test_names_are_text_and_long_ones_are_cut(command, altered):
    db = altered(
        """update indices set name = $1[1] || $1[2];
        update bond_terms set name = $1[1 + (hash(bond_id) % 3)::integer]""",
        [MARKUP, LONG, "W" * 300 + "\n" * 99],
    )
    file = command("factsheet", "R3000FI", "a.pdf", db=db).file
    first, second = pages(file)
    assert f"{MARKUP}Consolidated" in first
    assert "WWW…" in second
    assert right_edge(file) < 1 - 14.5 / 210  # The margin is 15 mm.


@pytest.mark.parametrize("subject_id", ["WGBI", COMPOSITE, "SYN_CREDIT"])
def test_the_fullest_sheet_has_two_pages(sample, subject_id):
    """Every table at its limit, every name too long, and two warnings."""
    with open_results(sample.path, print) as results:
        sheet = read_sheet(results, find_subject(results, subject_id), date(2026, 11, 25))

    def filled(table, count):
        return replace(table, rows=[[LONG, *table.rows[0][1:]]] * count, bars=table.bars[:1] * count)

    (returns, facts), [months], *explained = sheet.first_page
    is_fund = subject_id == "SYN_CREDIT"
    groups = MOST_LEGS if subject_id == COMPOSITE else MOST_GROUPS
    fullest = replace(
        sheet,
        title=LONG,
        description=[LONG],
        warnings=[*sheet.warnings, LONG[: 240 if is_fund else 60]],
        first_page=[
            [returns, filled(facts, 8 if is_fund else 17)],
            [filled(months, MOST_YEARS)],
            *([filled(table, 10) for table in row] for row in explained),
        ],
        second_page=[[filled(table, groups) for table in row] for row in sheet.second_page],
    )
    assert len(pages(as_pdf(fullest))) == 2


def test_many_warnings_take_a_third_page_and_lose_nothing(sample):
    with open_results(sample.path, print) as results:
        sheet = read_sheet(results, find_subject(results, "SYN_CREDIT"), date(2026, 11, 25))
    warnings = [f"{LONG[:250]} Warning {n}." for n in range(15)]
    found = pages(as_pdf(replace(sheet, warnings=warnings)))
    assert len(found) == 3
    assert "Warning 14." in found[0] and "DV01" in found[1] and "Scenarios" in found[2]


def test_a_funds_months_compound_to_its_year_with_the_part_month(sheet):
    first, _ = sheet("SYN_CREDIT")
    *months, year = re.search(r"Year 2026 (.*?) 2025 ", first)[1].replace("\N{EN DASH}", "").split()
    assert [month.endswith("*") for month in months] == [False] * 10 + [True]
    compounded = 100 * (math.prod(1 + float(month.rstrip("*")) / 100 for month in months) - 1)
    assert compounded == pytest.approx(float(year), abs=0.06)  # Twelve figures, each rounded by up to 0.005.


def test_a_funds_effects_and_groups_add_up_to_its_active_return(sample):
    with open_results(sample.path, print) as results:
        sheet = read_sheet(results, find_subject(results, "SYN_CREDIT"), date(2026, 11, 25))
    tables = [table for row in sheet.first_page + sheet.second_page for table in row]
    effects, *by_group = (
        [
            [float(cell.replace("\N{MINUS SIGN}", "-")) for cell in row[1:]]
            for row in table.rows
            if row[0] != "Total"
        ]
        for table in tables
        if table.title.startswith("Active return by")
    )
    own = dict(
        sample.rows("select level_date, level from portfolio_levels where portfolio_id = 'SYN_CREDIT'")
    )
    active = [
        change(own, start, "2026-11-25") - change(index_levels(sample, "R3000FI"), start, "2026-11-25")
        for start in ("2026-10-30", "2025-12-31")
    ]
    assert list(map(sum, zip(*effects, strict=True))) == pytest.approx(active, abs=6e-4)
    assert [sum(row[2] for row in rows) for rows in by_group] == pytest.approx(active, abs=6e-4)
    for allocation, selection, total in by_group[0] + by_group[1]:
        assert allocation + selection == pytest.approx(total, abs=2e-4)


def test_a_funds_largest_issuers_and_underweights_end_in_other_and_a_total(sample):
    with open_results(sample.path, print) as results:
        sheet = read_sheet(results, find_subject(results, "SYN_CREDIT"), date(2026, 10, 30))
    tables = {(table.title, table.detail): table.rows for row in sheet.second_page for table in row}
    parents = sample.frame(
        """from portfolio_exposures where portfolio_id = 'SYN_CREDIT' and level_date = '2026-10-30'
        and dimension = 'parent' and group_id != 'CASH'"""
    )
    for title, column, weights in [
        (("Largest issuers", "with subsidiaries"), 1, parents.weight),
        (("Largest underweights", "issuers"), 3, -parents.active_weight),
    ]:
        sizes = 100 * weights[weights > 1e-9].sort_values(ascending=False)
        assert [row[0] for row in tables[title][-2:]] == [f"Other ({len(sizes) - 10})", "Total"]
        shown = [float(re.sub(r"[^\d.]", "", row[column])) for row in tables[title]]
        assert shown == pytest.approx([*sizes[:10], sizes[10:].sum(), sizes.sum()], abs=0.0051)


def test_a_funds_risk_is_that_of_its_bonds(sheet, sample):
    first, second = sheet("SYN_TREASURY")
    duration = sample.value("""
        select sum(market_value * effective_duration) / sum(market_value) from portfolio_positions
        where portfolio_id = 'SYN_TREASURY' and level_date = '2026-11-25'
    """)
    assert f"Effective duration {duration:.2f} " in first
    assert len(re.findall(r"Key rate, \d+ \w+ -?\d", first)) == 6
    loss = -float(re.search(r"Rates up 100 (\S+)%", second)[1])
    assert 0.85 * duration < loss < duration  # Convexity softens the loss.
    [(name, weight)] = sample.rows("""
        select name, weight from portfolio_positions
        where portfolio_id = 'SYN_TREASURY' and level_date = '2026-11-25' order by weight desc limit 1
    """)
    assert f"Largest bonds Fund Bench. Active {name} {weight:.2%}" in second
    assert "Country" not in second


@pytest.mark.parametrize(
    ("index_id", "column"), [("WORLD_LINKERS", "real_yield_pct"), ("UST_FRN", "discount_margin_bp")]
)
def test_the_groups_of_linkers_and_floaters_average_to_their_index(sample, index_id, column):
    day = f"where index_id = '{index_id}' and level_date = '2026-11-25'"
    groups = sample.value(
        f"select sum(weight * {column}) from index_breakdowns {day} and dimension = 'maturity'"
    )
    assert groups == pytest.approx(sample.value(f"select {column} from index_analytics {day}"))


def test_linkers_show_real_yields(sheet, sample):
    first, second = sheet("UST_TIPS")
    [(name, weight, real_yield, value, par, price)] = sample.rows("""
        select name, weight, real_yield_pct, market_value, par, (clean_price + accrued) * price_ratio
        from index_holdings where index_id = 'UST_TIPS' and level_date = '2026-11-25'
        order by weight desc limit 1
    """)
    assert value == pytest.approx(par * price / 100)
    assert "Real yield" in first and "Yield to worst" not in first
    assert f"{name} {weight:.2%} {real_yield:.2f}%" in second


def test_a_blend_has_its_legs_and_its_bonds(sheet, blended):
    first, second = sheet("UST", db=blended)
    assert "Yield to worst" in first and "Components" in second and "Largest bonds" in second


@pytest.mark.parametrize("subject_id", ["WGBI", "SYN_CREDIT"])
def test_a_huge_number_stays_whole_in_its_cell(sample, subject_id):
    with open_results(sample.path, print) as results:
        sheet = read_sheet(results, find_subject(results, subject_id), date(2026, 11, 25))
    huge = "+123,456,789,012.34"

    def swollen(rows):
        return [
            [replace(each, rows=[[row[0], *[huge] * len(row[1:])] for row in each.rows]) for each in tables]
            for tables in rows
        ]

    figures = [(name, huge) for name, _ in sheet.figures]
    pdf = as_pdf(replace(sheet, figures=figures, first_page=swollen(sheet.first_page), second_page=[]))
    cells = sum(len(row) - 1 for tables in sheet.first_page for each in tables for row in each.rows)
    assert " ".join(pages(pdf)).count(huge) == cells + len(figures)
    assert overlaps(pdf) == []
    assert right_edge(pdf) < 1 - 14.5 / 210


@pytest.mark.parametrize(("name", "is_lacking"), [("Ørsted Čez Газ", False), ("Fund \U00018b00", True)])
def test_letters_that_no_font_has_get_a_warning(command, altered, name, is_lacking):
    done = command("factsheet", "UST", "a.pdf", db=altered("update indices set name = $1", name))
    assert ("show as boxes" in done.err) == ("show as boxes" in pages(done.file)[0]) == is_lacking


def test_the_same_results_give_the_same_file(command):
    first, second = (command("factsheet", "UST", name).file.read_bytes() for name in ("a.pdf", "b.pdf"))
    assert first == second
