from support.portfolio_market import M


def preview(market, day, columns="par"):
    rows = market.rows(
        f"select bond_id, {columns} from index_preview where index_id = 'R3000FI' and preview_date = ?", day
    )
    return dict(rows)


def test_each_day_of_july_has_a_preview_that_is_fixed_from_the_fixing_date(market):
    days = market.rows("""
        select is_fixed, count(distinct preview_date), min(day(preview_date)), max(day(preview_date))
        from index_preview join indices using (index_id) where family = 'corporate' group by all order by all
    """)
    assert days == [(False, 17, 1, 23), (True, 6, 24, 31)]


def test_before_the_fixing_a_preview_follows_the_news_of_its_day(market):
    assert preview(market, "2024-07-09").keys() - preview(market, "2024-07-10").keys() == {"EARLY_CUT"}
    assert preview(market, "2024-07-12").keys() - preview(market, "2024-07-11").keys() == {"PLANNED"}


def test_a_new_issue_is_valued_at_par_until_it_trades(market):
    assert preview(market, "2024-07-29", "dirty_price")["PLANNED"] == 100
    assert preview(market, "2024-07-30", "dirty_price")["PLANNED"] == 99


def test_after_the_fixing_only_calls_tenders_and_defaults_change_it(market):
    """A withdrawn rating, a tap and a new issue also arrive on the 25th."""
    expected = preview(market, "2024-07-24")
    assert (expected["LATE_CUT"], expected["LATE_TAP"]) == (500 * M, 500 * M)
    assert preview(market, "2024-07-25") == expected
    del expected["LATE_CALL"]
    assert preview(market, "2024-07-26") == expected
    expected["LATE_TENDER"] = 400 * M
    assert preview(market, "2024-07-29") == expected
    del expected["LATE_DEFAULT"]
    assert preview(market, "2024-07-30") == expected
    assert preview(market, "2024-07-31") == expected


def test_on_the_last_day_it_is_the_real_profile(market):
    columns = "index_id, bond_id, par, market_value, weight"
    real = market.rows(
        f"select {columns} from index_constituents where rebalance_date = '2024-07-31' order by all"
    )
    assert len(real) > 100
    assert (
        market.rows(f"select {columns} from index_preview where preview_date = '2024-07-31' order by all")
        == real
    )
    assert not market.rows(
        "from index_preview_changes join indices using (index_id) where family = 'corporate'"
    )


def test_the_previewed_changes_lead_from_the_last_profile_to_the_last_preview(sample):
    def bonds(table, where):
        return set(sample.rows(f"select index_id, bond_id from {table} where {where}"))

    held = bonds(
        "index_constituents", "rebalance_date = (select max(rebalance_date) from index_constituents)"
    )
    coming = bonds("index_preview", "preview_date = (select max(preview_date) from index_preview)")
    assert held != coming
    assert bonds("index_preview_changes", "change = 'added'") == coming - held
    assert bonds("index_preview_changes", "change = 'removed'") == held - coming
