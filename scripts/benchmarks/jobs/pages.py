"""Opens each page of the dashboard in Chromium, and times it from the request to its footer."""

from pathlib import Path
from time import perf_counter

import duckdb
from playwright.sync_api import sync_playwright

from benchmarks.jobs.browser import CHROMIUM, dashboard_of

SUBJECTS = """
    select
        arg_max(index_id, (bond_count, index_id)),
        (select min(bond_id) from index_preview where index_id = 'R3000FI'),
        (select min(portfolio_id) from portfolios)
    from index_analytics where level_date = (select last_level_date from warehouse_info)
"""
PAGES = {
    "Factsheet": "?index={index}",
    "Fund": "fund?fund={fund}",
    "Fund, risk": "fund?fund={fund}&view=risk",
    "Fund, holdings": "fund?fund={fund}&view=holdings",
    "Fund, the coming rebalance": "fund?fund={fund}&view=rebalance",
    "Fund, trades": "fund?fund={fund}&view=trades",
    "Spreads": "spreads?index={index}",
    "Compare": "compare",
    "Rebalance": "rebalance?index={index}",
    "Rebalance, preview": "rebalance?index={index}&view=preview",
    "Bond": "bond?bond={bond}",
    "Government markets": "markets",
    "Composites": "composites",
    "Data and restatements": "data",
    "Search": "search?q=high+yield",
}
IS_DRAWN = "() => document.querySelector('.gr-footer, [data-testid=stException]')"
PATIENCE_MS = 120_000


def open_each(warehouse: Path) -> dict[str, float]:
    """The server is new, so it remembers no page. An empty search first loads its code and the browser's."""
    with duckdb.connect(warehouse, read_only=True) as connection:
        [(index, bond, fund)] = connection.sql(SUBJECTS).fetchall()
    seconds = {}
    with dashboard_of(warehouse) as port, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu"])
        page = browser.new_page(base_url=f"http://127.0.0.1:{port}/")
        page.set_default_timeout(PATIENCE_MS)
        for name, address in ({"The first visit": "search"} | PAGES).items():
            start = perf_counter()
            page.goto(address.format(index=index, bond=bond, fund=fund))
            page.wait_for_function(IS_DRAWN, polling=20)
            seconds[name] = perf_counter() - start
            if name in PAGES and not page.locator(".gr-section").count():
                raise ValueError(f"The page {name} shows no results: {page.inner_text('body')}")
            if page.locator("[data-testid=stException]").count():
                raise ValueError(f"The page {name} failed: {page.inner_text('body')}")
    return seconds
