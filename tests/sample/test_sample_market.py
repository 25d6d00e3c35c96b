"""The synthetic market is consistent at every size, and the committed one shows every type and event."""

import pytest

IN_WINDOW = "between '2025-11-01' and '2026-11-25'"
FAULTS = {
    "a price outside the bond's life": """
        from prices join bonds using (bond_id)
        where price_date < issue_date or price_date >= maturity_date""",
    "a price after a full redemption": """
        from prices join redemptions using (bond_id) where amount is null and price_date >= effective_date""",
    "an absurd price": """
        from prices join bonds using (bond_id) -- An eight-month gilt's includes its inflation.
        where not clean_price between 5 and if(inflation_lag_months = '8', 300, 170)""",
    "a price given twice": "select 1 from prices group by bond_id, price_date, priority having count(*) > 1",
    "a dollar price on Independence Day": """
        from prices join bonds using (bond_id)
        where currency = 'USD' and strftime(price_date, '%m%d') = '0704'""",
    "a price that does not say it is synthetic": "from prices where source not like 'synthetic%'",
    "redemptions that leave nothing to mature": """
        from (select bond_id, sum(amount) as redeemed from redemptions group by all)
        join amounts using (bond_id) where redeemed >= amount_outstanding""",
    "an event after a full redemption": """
        from (select bond_id, effective_date as day from redemptions
            where amount is not null and kind != 'sink'
            union all select bond_id, effective_date from amounts
            union all select bond_id, effective_date from ratings
            union all select bond_id, default_date from defaults)
        join redemptions using (bond_id) where amount is null and day >= effective_date""",
    "a redemption outside the bond's life": """
        from redemptions join bonds using (bond_id)
        where effective_date <= issue_date or effective_date >= maturity_date""",
    "a call that its schedule does not allow": """
        from redemptions as r anti join call_schedule as c
        on r.bond_id = c.bond_id and effective_date = call_date and coalesce(price = call_price, true)
        where kind = 'call'""",
    "a price, rating or redemption of a bond that has been exchanged": """
        from (select bond_id, price_date as day from prices
            union all select bond_id, effective_date - 1 from ratings
            union all select bond_id, effective_date from redemptions)
        join exchanges using (bond_id) where day >= effective_date""",
    "a D rating with no default that day": """
        from ratings as r anti join defaults as d on r.bond_id = d.bond_id and effective_date = default_date
        where rating = 'D'""",
    "a central bank that holds half of a bond": """
        from central_bank_holdings join amounts using (bond_id) where amount_held > amount_outstanding / 2""",
    "news from after the last day": """
        from (select effective_date as day from redemptions where kind != 'sink'
            union all select announce_date from amounts union all select effective_date from ratings
            union all select default_date from defaults union all select valid_to from ownership
            union all select valid_from from equity_members
            union all select effective_date from country_scores)
        where day > '2026-11-25'""",
    "a forward that disagrees with the deposit rates": """
        from fx_rates join cash_rates as own using (rate_date) join cash_rates as dollar using (rate_date)
        where own.rate_id = currency || '_1M' and dollar.rate_id = 'USD_1M'
        and abs(1200 * ln(forward_1m / spot) - (own.rate - dollar.rate)) > 0.08""",
}
SHOWN = {
    "zero-to-full": "from bonds join coupon_steps using (bond_id) where bonds.coupon_rate = 0",
    "a coupon step": f"from coupon_steps where effective_date {IN_WINDOW}",
    "payment in kind": "from bonds where coupon_type = 'pik' and pik_end_date > '2026-11-25'",
    "a fixed-to-float perpetual": "from bonds where maturity_date is null and coupon_type = 'fixed_to_float'",
    "a fixed perpetual": "from bonds where maturity_date is null and coupon_type = 'fixed'",
    "an extendable": "from bonds where original_maturity_date < maturity_date",
    "a long first period": "from bonds where first_coupon_date > issue_date + 200",
    "a short last period": "from bonds where (month(maturity_date) - month(first_coupon_date)) % 6 != 0",
    "a month-end payer": "from bonds where security_type = 'corporate' and day(maturity_date) = 31",
    "a euro corporate": "from bonds where security_type = 'corporate' and currency = 'EUR'",
    "a small issue": "from amounts where amount_outstanding < 250e6",
    "a tap": f"""from amounts join bonds using (bond_id)
        where security_type = 'corporate' and effective_date > issue_date and effective_date {IN_WINDOW}""",
    "a future sink": "from redemptions where kind = 'sink' and effective_date > '2026-11-25'",
    "a default": f"from defaults where default_date {IN_WINDOW}",
    "a default that ends": f"from defaults where end_date {IN_WINDOW}",
    "a distressed exchange": f"from ratings where rating = 'SD' and effective_date {IN_WINDOW}",
    "an exchange": f"from exchanges where effective_date {IN_WINDOW}",
    "an announced call": f"from redemptions where amount is null and announce_date {IN_WINDOW}",
    "a call with no price": "from redemptions where price is null",
    "one event on two dates": """from amounts as a join redemptions as r using (bond_id)
        where r.effective_date - a.effective_date between 1 and 4""",
    "a step on a downgrade": f"from coupon_steps where announce_date {IN_WINDOW}",
    "a new sector": f"from reclassifications where effective_date {IN_WINDOW}",
    "a withdrawn rating": f"from ratings where rating in ('NR', 'WR') and effective_date {IN_WINDOW}",
    "an unrated bond": "from bonds anti join ratings using (bond_id) where security_type = 'corporate'",
    "Moody's alone": "select 1 from ratings group by bond_id having max(agency) = 'moodys'",
    "a split rating": """from ratings as sp asof join (from ratings where agency = 'moodys') as moodys
        on sp.bond_id = moodys.bond_id and sp.effective_date >= moodys.effective_date
        where sp.rating = 'BB+' and moodys.rating = 'Baa3'""",
    "a fallen angel": """from ratings as was join ratings as now using (bond_id)
        where was.rating = 'BBB-' and now.rating = 'BB' and now.effective_date > was.effective_date""",
    "a backup price that is used": """
        select 1 from prices group by bond_id, price_date having min(priority) = '2'""",
    "an acquisition": f"from ownership where valid_from {IN_WINDOW}",
    "a spin-off": f"from ownership where valid_to {IN_WINDOW}",
    "a chain": "from ownership as upper join ownership as lower on upper.child_id = lower.parent_id",
    "a stake without control": "from ownership where relationship = 'stake' and voting_pct = '50'",
    "a foreign subsidiary": "from ownership join entities on child_id = entity_id where country != 'US'",
    "an IPO": f"from equity_members where is_ipo = 'true' and valid_from {IN_WINDOW}",
    "two share classes": "select 1 from equity_members group by entity_id, valid_from having count(*) = 2",
    "a move between size indices": """
        select 1 from equity_members group by entity_id having count(distinct size_index) = 2""",
    "a gilt that is ex-dividend on a month-end": """
        from bonds where country = 'GB' and security_type = 'government' and day(maturity_date) = 7""",
}


@pytest.mark.parametrize("size", ["smallest", "committed", "long"])
def test_events_and_prices_are_consistent(size, request):
    query = request.getfixturevalue(size)
    assert [fault for fault, sql in FAULTS.items() if query(f"{sql} limit 1")] == []


@pytest.mark.parametrize(("size", "bonds"), [("smallest", 20), ("committed", 360), ("long", 300)])
def test_the_number_of_bonds_is_the_number_alive_on_a_day(size, bonds, request):
    [(fewest, most)] = request.getfixturevalue(size)(
        """select min(alive), max(alive) from (
            select count(distinct bond_id) as alive from prices
            where strftime(price_date, '%m%d') = '0612' and regexp_matches(bond_id, '^SYN-[A-Z]{1,2}[0-9]')
            group by price_date)"""
    )
    assert 0.95 * bonds <= fewest <= most <= bonds


def test_the_committed_sample_shows_every_type_and_event(committed):
    def values(column, rows):
        return {value for (value,) in committed(f"select distinct {column} from {rows}")}

    assert [what for what, sql in SHOWN.items() if not committed(f"{sql} limit 1")] == []
    assert values("coupon_type", "bonds") == {"fixed", "zero", "step", "fixed_to_float", "pik", "floating"}
    assert values("offering", "bonds") >= {"registered", "144a", "private_placement", "eurodollar"}
    types = "corporate government bill asset_backed collateralised convertible inflation_linked other"
    assert values("security_type", "bonds") == set(types.split())
    assert values("action", "overrides") == {"include", "exclude"}
    assert len(values("relationship", "ownership")) == 6
    assert len(values("currency", "bonds")) == 17
    assert len(values("component_id", "component_levels")) == 18
    redeemed = f"redemptions where effective_date {IN_WINDOW}"
    assert values("kind", f"{redeemed} and amount is null") >= {"call", "tender"}
    assert values("kind", f"{redeemed} and amount is not null") == {"sink", "call", "put", "tender"}


def test_every_input_table_has_rows(committed):
    tables = [name for (name,) in committed("show tables")]
    assert len(tables) == 34
    assert [name for name in tables if not committed(f"from {name} limit 1")] == []


@pytest.mark.parametrize("day", ["2013-06-12", "2026-06-12"])
def test_the_mix_of_corporates_lasts_for_fourteen_years(long, day):
    [shares] = long(
        f"""select
            avg((bond_id in (select bond_id from call_schedule where call_date > '{day}'))::int),
            avg((bond_id in (select bond_id from redemptions where kind = 'sink'))::int),
            avg((coupon_type = 'step')::int), avg((coupon_type = 'fixed_to_float')::int),
            avg((coupon_type = 'pik')::int)
        from bonds where bond_id like 'SYN-C%' and security_type not in ('government', 'bill')
        and bond_id in (select bond_id from prices where price_date = '{day}')"""
    )
    assert shares == pytest.approx([0.35, 0.03, 0.03, 0.03, 0.01], rel=0.25)


def test_a_sinking_fund_schedule_does_not_foresee_a_default(with_defaulted_sinker):
    defaulted = with_defaulted_sinker(
        """select max(effective_date) = (maturity_date - interval 1 year)::date
        from redemptions join defaults using (bond_id) join bonds using (bond_id)
        where kind = 'sink' and default_date < maturity_date - interval 1 year
        group by bond_id, maturity_date"""
    )
    assert set(defaulted) == {(True,)}
