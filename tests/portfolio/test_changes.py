from datetime import date

import pytest

from support.portfolio_market import MARKUP, M


def changes(market, index_id, day):
    rows = market.rows(
        "select bond_id, change, reason from index_changes where index_id = ? and rebalance_date = ?",
        index_id,
        day,
    )
    return {bond_id: f"{change}: {reason}" for bond_id, change, reason in rows}


def test_the_first_profile_adds_every_bond(market):
    assert set(changes(market, "R3000FI", "2024-04-30").values()) == {"added: first profile"}


def test_each_event_of_may_has_its_own_reason(market):
    assert changes(market, "R3000FI", "2024-05-31") == {
        "NEW": "added: new issue",
        "ENTERS": "added: new issue",
        "TAPPED_IN": "added: reopened",
        "RATED": "added: newly rated",
        "INCLUDED": "added: override",
        "BOUGHT": "added: acquired",
        "LISTED": "added: joined the equity index",
        "SHORT": "removed: fell under a year",
        "CALLED": "removed: called",
        "PUT": "removed: put",
        "TENDERED_SMALL": "removed: tendered",
        "DEFAULTED": "removed: defaulted",
        "WITHDRAWN": "removed: rating withdrawn",
        "FLOORED": "removed: downgraded",
        "DARK": "removed: no price",
        "LEAVES": "removed: override",
        "SPUN": "removed: spun off",
        "SOLD": "removed: acquired",
        "DELISTED": "removed: left the equity index",
        "IN_KIND": "resized: paid in kind",
        "SUNK": "resized: sinking fund",
        "TENDERED": "resized: tendered",
        "TAPPED": "resized: reopened",
        "REDUCED": "resized: amount reduced",
    }


def test_june_brings_the_reconstitution_and_the_ipo(market):
    assert changes(market, "R3000FI", "2024-06-30") == {
        "FLOATED": "added: IPO",
        "DARK": "added: priced",
        "LEAVES": "added: override ended",
        "INCLUDED": "removed: override ended",
        "DROPPED": "removed: reconstitution",
    }


@pytest.mark.parametrize(
    ("bond_id", "day", "left", "joined", "reason"),
    [
        ("FALLEN", "2024-05-31", "R3000FI_IG", "R3000FI_HY", "downgraded"),
        ("RISEN", "2024-05-31", "R3000FI_BB", "R3000FI_BBB", "upgraded"),
        ("BAND", "2024-05-31", "R3000FI_3_5", "R3000FI_1_3", "moved maturity band"),
        ("RECLASSIFIED", "2024-05-31", "R3000FI_INDUSTRIALS", "R3000FI_ENERGY", "reclassified"),
        ("DEMOTED", "2024-06-30", "R1000FI", "R2000FI", "reconstitution"),
    ],
)
def test_a_move_between_sub_indices_names_the_filter_crossed(market, bond_id, day, left, joined, reason):
    assert changes(market, left, day)[bond_id] == f"removed: {reason}"
    assert changes(market, joined, day)[bond_id] == f"added: {reason}"


def test_a_style_a_cap_and_a_size_filter_have_reasons_of_their_own(market):
    assert changes(market, "R3000FI_GROWTH", "2024-05-31")["RESTYLED"] == "removed: style change"
    assert changes(market, "R3000FI_VALUE", "2024-05-31")["RESTYLED"] == "resized: style change"
    assert set(changes(market, "MY_CAPPED", "2024-05-31").values()) == {"resized: reweighted"}
    assert changes(market, "MY_LARGE", "2024-05-31")["TAPPED"] == "added: reopened"


@pytest.mark.parametrize(
    ("index_id", "bond_id", "expected"),
    [
        ("R3000FI", "IN_KIND", (None, 500 * M, 525 * M)),
        ("R3000FI", "INCLUDED", (MARKUP, 0, 100 * M)),
        ("R3000FI", "SPUN", ("PARENT R1000 INDUSTRIALS to no equity member", 500 * M, 0)),
        ("R3000FI_HY", "FALLEN", ("BBB- to BB+", 0, 500 * M)),
    ],
)
def test_a_change_shows_its_detail_and_par(market, index_id, bond_id, expected):
    assert market.rows(
        """select detail, round(par_before), round(par_after) from index_changes
        where index_id = ? and bond_id = ? and rebalance_date = '2024-05-31'""",
        index_id,
        bond_id,
    ) == [expected]


def test_a_dated_threshold_leaves_earlier_history_alone(market):
    held = market.rows(
        "select rebalance_date from index_constituents where index_id = 'R3000FI' and bond_id = ? order by 1",
        "UNDER_NEW_MINIMUM",
    )
    assert held == [(date(2024, 4, 30),), (date(2024, 5, 31),), (date(2024, 6, 30),)]
    assert changes(market, "R3000FI", "2024-07-31")["UNDER_NEW_MINIMUM"] == "removed: rule change"


@pytest.mark.parametrize("name", ["market", "sample"])
def test_changes_are_exactly_the_differences_between_profiles(request, name):
    [(count, wrong)] = request.getfixturevalue(name).rows("""
        with before as (
            select index_id, last_day(rebalance_date + 1) as rebalance_date, bond_id, par
            from index_constituents as held join indices using (index_id)
            qualify held.rebalance_date < max(held.rebalance_date) over (partition by family)
        ),
        expected as (
            select index_id, rebalance_date, bond_id, case
                when before.par is null then 'added'
                when after.par is null then 'removed'
                when abs(after.par / before.par - 1) > 1e-9 then 'resized'
            end as expected
            from before full join index_constituents as after using (index_id, rebalance_date, bond_id)
        )
        select
            count(change) - (select count(*) from expected where expected is not null),
            count(*) filter (change is distinct from expected or (change is null) != (reason is null))
        from expected full join index_changes using (index_id, rebalance_date, bond_id)
    """)
    assert (count, wrong) == (0, 0)


def test_government_reasons_follow_the_markets(sample):
    found = sample.rows("""
        select distinct reason, change, country from index_changes join bond_terms using (bond_id)
        where index_id = 'WGBI' and reason in ('market entry', 'market exit', 'phase-in')
    """)
    assert set(found) == {
        ("market entry", "added", "CN"),
        ("phase-in", "resized", "CN"),
        ("market entry", "added", "KR"),
        ("phase-in", "resized", "KR"),
        ("market exit", "removed", "PT"),
    }


def test_a_bond_rolls_down_at_a_year_and_out_at_a_month(sample):
    found = sample.rows("""
        select reason, change, min(maturity_date - rebalance_date), max(maturity_date - rebalance_date)
        from index_changes join bond_terms using (bond_id)
        where index_id = 'WGBI_0_1' and reason like 'fell%' group by all order by reason
    """)
    [(month, leaves, _, longest), (year, joins, shortest, _)] = found
    assert (month, leaves, year, joins) == ("fell under a month", "removed", "fell under a year", "added")
    assert longest < 31 and shortest > 330


def test_the_central_bank_is_a_reason_only_where_its_holding_moved(sample):
    moved = sample.rows("""
        select distinct exists(
            from staging.stg_central_bank_holdings as held
            where held.bond_id = changes.bond_id and last_day(held.effective_date) = changes.rebalance_date
        )
        from index_changes as changes where index_id = 'WGBI' and reason = 'central bank holdings'
    """)
    assert moved == [(True,)]
