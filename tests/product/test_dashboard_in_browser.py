"""`groundrules dashboard` in headless Chromium, on the sample with awkward names put in."""

import csv
import re
import shutil
from pathlib import Path

import duckdb
import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.jobs.browser import CHROMIUM, dashboard_of
from support.pdfs import pages

MARKUP = "=1+1 **bold** <img src=x> [link](x) :red[red] $x$"
PATIENCE_MS = 45_000

pytestmark = pytest.mark.skipif(
    not CHROMIUM, reason="Chromium is absent: install it or set GROUNDRULES_CHROMIUM"
)


@pytest.fixture(scope="module")
def db(sample, tmp_path_factory):
    path = shutil.copy(sample.path, tmp_path_factory.mktemp("dashboard") / "my copy.duckdb")
    with duckdb.connect(str(path)) as connection:
        connection.execute("update indices set name = ? where index_id = 'UST'", [MARKUP])
        connection.execute("update bond_terms set name = ? where universe = 'government'", [MARKUP])
    return path


@pytest.fixture(scope="module")
def port(db):
    with dashboard_of(db) as port:
        yield port


@pytest.fixture(scope="module")
def page(port):
    """One browser tab, west of Greenwich. A request to another address is refused, and fails the tests."""
    home, elsewhere, errors = f"http://127.0.0.1:{port}/", [], []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=CHROMIUM, args=["--disable-gpu", "--disable-quic"]
        )
        page = browser.new_page(
            base_url=home, viewport={"width": 1400, "height": 1000}, timezone_id="America/Los_Angeles"
        )
        page.route(
            lambda url: not url.startswith(home),
            lambda route: (elsewhere.append(route.request.url), route.abort()),
        )
        page.on("pageerror", lambda error: errors.append(error))
        page.set_default_timeout(PATIENCE_MS)
        expect.set_options(timeout=PATIENCE_MS)
        page.goto("/")
        yield page
        browser.close()
    assert (elsewhere, errors) == ([], [])


def open_page(page, link, last_section):
    page.get_by_role("link", name=link, exact=True).click()
    expect(page.get_by_role("heading", name=last_section).first).to_be_visible()
    expect(page.locator('[data-stale="true"]')).to_have_count(0)


def visit(page, address):
    page.goto(address)
    expect(page.locator(".gr-footer")).to_be_attached()


def download(page, button):
    with page.expect_download() as started:
        button.first.click()
    return Path(started.value.path()).read_bytes()


def csv_rows(content):
    return list(csv.DictReader(content.decode("utf-8-sig").splitlines()))


def section_csv(page, slug):
    return csv_rows(download(page, page.locator(f".st-key-csv-{slug} button")))


def table_under(page, heading):
    """The rows of the first table after a heading, each as a list of its cells' text."""
    table = page.locator(f'xpath=//h2[text()="{heading}"]/following::table[1]')
    expect(table).to_be_visible()
    texts = table.locator("tbody tr").all_inner_texts()
    return [text.replace("\N{MINUS SIGN}", "-").split("\t") for text in texts]


def choose(page, label, text):
    page.get_by_role("combobox", name=label).first.fill(text)
    page.get_by_role("option", name=text).first.click()


@pytest.mark.parametrize(
    ("link", "last_section", "chart_count"),
    [
        ("Factsheet", "Next month's holdings", 6),
        ("Fund", "Each month", 3),
        ("Spreads", "Each month", 3),
        ("Compare", "Cumulative gap", 2),
        ("Rebalance", "Turnover", 1),
        ("Bond", "Input rows", 1),
        ("Government markets", "Country weights", 1),
        ("Composites", "Open weights", 2),
        ("Data and restatements", "Skipped indices", 0),
    ],
)
def test_each_page_draws_and_is_labelled(page, link, last_section, chart_count):
    open_page(page, link, last_section)
    expect(page.locator('[data-testid="stVegaLiteChart"] svg.marks')).to_have_count(chart_count)
    expect(page.get_by_test_id("stException")).to_have_count(0)
    expect(page.get_by_text("Synthetic data.")).to_be_visible()
    expect(page.get_by_text("independent of FTSE Russell")).to_be_attached()


def test_a_chosen_index_shows_its_level_and_its_name_as_plain_text(page, sample):
    open_page(page, "Factsheet", "Top detractors")
    choose(page, "Index", "UST · =1+1")
    level = sample.value("select arg_max(level, level_date) from index_levels where index_id = 'UST'")
    expect(page.locator(".gr-figures dd").first).to_have_text(f"{level:.4f}")
    expect(page.locator("h1")).to_have_text(MARKUP)
    expect(page.get_by_role("cell", name=MARKUP).first).to_be_visible()
    expect(page.get_by_test_id("stMain").locator("img[src=x], strong, a[href=x], .katex")).to_have_count(0)


def test_a_download_has_every_row_unrounded_and_no_formula(page, sample):
    page.goto("/?index=UST")
    with page.expect_download() as started:
        page.locator(".st-key-csv-largest_bonds button").first.click()
    rows = csv_rows(Path(started.value.path()).read_bytes())
    weights = sample.rows("""
        select bond_id, weight from index_holdings where index_id = 'UST' and level_date = '2026-11-25'
    """)
    assert started.value.suggested_filename.startswith("synthetic_UST_")
    assert {row["bond_id"]: float(row["weight"]) for row in rows} == pytest.approx(dict(weights), abs=1e-14)
    assert {row["name"] for row in rows} == {f"'{MARKUP}"}


@pytest.mark.parametrize(
    ("address", "name"),
    [("/?index=UST&date=2026-06-30", "UST"), ("/fund?fund=SYN_TREASURY&date=2026-06-30", "SYN_TREASURY")],
)
def test_the_pdf_is_of_the_chosen_index_or_fund_and_day(page, address, name):
    page.goto(address)
    with page.expect_download() as started:
        page.get_by_role("button", name="PDF factsheet").click()
    assert started.value.suggested_filename == f"synthetic_{name}_2026-06-30_factsheet.pdf"
    first, _ = pages(Path(started.value.path()).read_bytes())
    assert "As of 30 June 2026" in first
    assert f"{name} · " in first
    assert MARKUP in first  # The index's name, which is also the fund's benchmark's.


def test_the_page_its_csv_and_the_pdf_have_the_days_weights(page, sample):
    visit(page, "/?index=R3000FI_IG&date=2026-10-30")
    worth = sample.rows("""
        select bond_id, par * (clean_price + accrued) from index_holdings
        where index_id = 'R3000FI_IG' and level_date = '2026-10-30' order by 2 desc
    """)
    weights = {bond_id: value / sum(dict(worth).values()) for bond_id, value in worth}
    largest = list(weights.items())[:10]
    shown = table_under(page, "Largest bonds")
    assert [(row[0], row[2]) for row in shown] == [
        *((bond_id, f"{weight:.2%}") for bond_id, weight in largest),
        (f"Other ({len(weights) - 10})", f"{1 - sum(dict(largest).values()):.2%}"),
        ("Total", "100.00%"),
    ]
    exported = csv_rows(download(page, page.get_by_role("button", name="Holdings, CSV")))
    for rows in (section_csv(page, "largest_bonds"), exported):
        assert {row["bond_id"]: float(row["weight"]) for row in rows} == pytest.approx(weights)

    pdf = " ".join(pages(download(page, page.get_by_role("button", name="PDF factsheet"))))
    for row in [*shown[:10], *table_under(page, "Largest issuers")[:10]]:
        assert " ".join(row[-3:]) in pdf
    for row in [*table_under(page, "Characteristics"), *table_under(page, "Return and risk")]:
        assert " ".join(row) in pdf
    bars = page.locator('[data-testid="stVegaLiteChart"]').filter(has_text="BBB")
    for row in section_csv(page, "quality"):
        expect(bars).to_contain_text(f"{float(row['weight']):.2%}")
        assert f"{row['name']} {float(row['weight']):.2%}" in pdf


def test_a_funds_page_its_csv_and_its_pdf_agree_on_the_year(page, sample):
    visit(page, "/fund?fund=SYN_CREDIT&date=2026-10-30&from=2025-12-31&by=industry")
    active = sample.value("""
        select 100 * (
            arg_max(level, level_date) / arg_min(level, level_date)
            - arg_max(benchmark_level, level_date) / arg_min(benchmark_level, level_date)
        )
        from portfolio_levels where portfolio_id = 'SYN_CREDIT' and level_date in ('2025-12-31', '2026-10-30')
    """)
    *groups, total = table_under(page, "Each group's effects")
    assert (total[0], total[-4], total[-1]) == ("Total", f"{active:+.4f}", f"{active:+.4f}")
    rows = section_csv(page, "each_group_s_effects")
    assert [row[-3] for row in groups] == [f"{float(row['allocation_pct']):+z.4f}" for row in rows]
    pdf = " ".join(pages(download(page, page.get_by_role("button", name="PDF factsheet"))))
    assert f"2026 to date: {active:+.4f} points" in pdf
    for row in (groups[0], groups[-1], total):
        assert " ".join([row[0], *row[-3:]]) in pdf
    assert re.search(rf"Carry \S+ {re.escape(total[1])}", pdf)


def test_the_trades_on_the_page_are_those_of_its_file_and_keep_the_limits_in_the_address(page):
    visit(page, "/fund?fund=SYN_TRADED&view=trades&max-bonds=5")
    page.get_by_role("spinbutton", name="Lot").fill("250000")
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("max-bonds=5&lot=250000"))
    visit(page, page.url)
    rows = csv_rows(download(page, page.get_by_role("button", name="Trades, CSV")))
    shown = [(row[0], row[5]) for row in table_under(page, "Trade list")[:-1]]
    assert shown == [(row["bond_id"], f"{float(row['trade_par']):+,.0f}") for row in rows] != []
    assert all(float(row["trade_par"]) % 250_000 == 0 for row in rows if float(row["target_par"]))
    assert int(table_under(page, "Before and after")[0][3]) <= 5


def test_back_and_reload_keep_each_view(page):
    title, day = page.locator("h1"), page.get_by_role("heading", name="Largest bonds")
    visit(page, "/")
    choose(page, "Index", "WGBI · World")
    expect(page).to_have_url("/?index=WGBI")
    choose(page, "As of", "30 Jun 2026")
    expect(page).to_have_url("/?index=WGBI&date=2026-06-30")
    open_page(page, "Rebalance", "Turnover")
    expect(page).to_have_url("/rebalance?index=WGBI")
    page.go_back()
    expect(day).to_contain_text("30 Jun 2026")
    page.reload()
    expect(day).to_contain_text("30 Jun 2026")
    page.go_back()
    expect(day).to_contain_text("25 Nov 2026")
    expect(title).to_have_text("World Government Bond Index")
    page.go_back()
    expect(title).to_have_text("Russell 3000 Fixed Income")


def test_compares_indices_and_a_bonds_day_are_in_the_address(page):
    visit(page, "/compare?indices=wgbi")
    choose(page, "Indices", "EGBI · EMU")
    page.keyboard.press("Escape")
    expect(page).to_have_url("/compare?indices=WGBI&indices=EGBI")
    visit(page, page.url)
    assert [row[0] for row in table_under(page, "Return, risk and analytics")] == ["WGBI", "EGBI"]
    visit(page, "/bond?bond=syn-c008")
    page.get_by_role("spinbutton").first.click()
    page.keyboard.type("20260317")
    page.locator("h1").click()
    expect(page).to_have_url("/bond?bond=syn-c008&date=2026-03-17")
    visit(page, page.url)
    expect(page.locator("h1")).to_have_text(re.compile("SYN-C008 .* on 2026-03-17"))


def test_an_unknown_bond_leads_to_a_search_and_a_search_to_an_index(page):
    visit(page, "/bond?bond=SYN-C10")
    expect(page.get_by_text("The bond SYN-C10 is unknown.")).to_be_visible()
    page.get_by_role("link", name="Search for SYN-C10").click()
    expect(page.get_by_role("link", name="SYN-C109")).to_be_visible()
    page.get_by_role("textbox", name="Search").fill("high yield")
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile(r"/search\?q=high(\+|%20)yield"))
    page.get_by_role("link", name="R2000FI_HY", exact=True).click()
    expect(page.locator("h1")).to_have_text("Russell 2000 Fixed Income High-Yield")


def test_the_index_follows_through_a_bond_and_past_a_page_that_cannot_show_it(page):
    visit(page, "/?index=R1000FI")
    bond_id = table_under(page, "Largest bonds")[0][0]
    page.get_by_role("link", name=bond_id).first.click()
    expect(page.locator("h1")).to_contain_text(bond_id)
    open_page(page, "Composites", "Open weights")
    expect(page).to_have_url("/composites")
    open_page(page, "Spreads", "Each month")
    expect(page).to_have_url("/spreads?index=R1000FI")
    expect(page.get_by_text("Russell 1000 Fixed Income · Our own")).to_be_visible()


def test_a_page_notices_that_its_file_was_replaced(page, db):
    visit(page, "/?index=EGBI")
    expect(page.get_by_text("were rebuilt or published")).to_have_count(0)
    rebuilt = shutil.copy(db, db.with_name("rebuilt.duckdb"))
    with duckdb.connect(str(rebuilt)) as connection:
        connection.execute("update indices set name = 'Renamed' where index_id = 'EGBI'")
    Path(rebuilt).replace(db)
    page.get_by_role("button", name="Show the new results").click()
    expect(page.locator("h1")).to_have_text("Renamed")
    expect(page.get_by_text("were rebuilt or published")).to_have_count(0)


def test_an_open_page_leaves_the_file_free_and_waits_for_a_build(page, db):
    visit(page, "composites")  # A page holds the file until its footer is drawn.
    expect(page.get_by_role("heading", name="Open weights").first).to_be_visible()
    with duckdb.connect(str(db)) as build:
        build.execute("update warehouse_info set is_synthetic = false")
        page.get_by_role("link", name="Factsheet").click()
        expect(page.get_by_text("is locked by another program")).to_be_visible()
    page.get_by_role("button", name="Try again").click()
    expect(page.get_by_role("heading", name="Index level")).to_be_visible()
    expect(page.get_by_text("Synthetic data.")).to_have_count(0)


def test_it_listens_on_loopback_only(port):
    table = Path("/proc/net/tcp")
    if not table.exists():
        pytest.skip("only Linux lists its sockets in /proc")
    lines = [line.split() for path in table.parent.glob("tcp*") for line in path.read_text().splitlines()[1:]]
    listening = [fields[1] for fields in lines if fields[3] == "0A" and fields[1].endswith(f":{port:04X}")]
    assert listening == [f"0100007F:{port:04X}"]
