import pytest

from groundrules.errors import GroundrulesError
from support.warehouse import write_input

MEMBERS = "entity_id ticker size_index icb_industry valid_from valid_to"
FUNDS = ["ishares_r1000.csv", "ishares_r2000.csv"]


def test_gleif_links_run_from_the_end_node_to_the_start_node(bench):
    bench.run("gleif", "gleif_lei.csv", "gleif_rr.csv")
    assert bench.rows("ownership", "parent_id child_id relationship valid_from valid_to") == [
        "00MIDDLE 00CHILD subsidiary 2017-12-06 None",
        "00TOP 00MIDDLE subsidiary 2018-02-03 None",
        "00TOP 00SOLD indirect_subsidiary 2015-01-01 2020-07-01",
    ]
    assert bench.rows("entities", "entity_id country") == [
        "00CHILD US",
        "00MIDDLE NA",
        "00SOLD NO",
        "00TOP US",
    ]
    assert [bench.left_out(why) for why in ("already lead", "annulled", "not ownership")] == [[4], [6], [7]]


def test_links_wait_for_their_entities_and_never_overlap_the_users(bench):
    write_input(
        bench.folder,
        entities="entity_id,country\n00CHILD,US\n00MIDDLE,US\n00TOP,US",
        ownership="parent_id,child_id,relationship\n00TOP,00MIDDLE,majority_owned",
    )
    output = bench.run("gleif", "gleif_rr.csv")
    assert bench.rows("ownership", "parent_id child_id") == ["00MIDDLE 00CHILD", "00TOP 00MIDDLE"]
    assert bench.left_out("not in entities") == [5]
    assert "the periods overlap. Kept ownership.csv, row 2" in output


@pytest.mark.parametrize("commands", [[FUNDS], [FUNDS[:1], FUNDS[1:]], [FUNDS[1:], FUNDS[:1]]])
def test_a_company_moves_between_funds_in_any_order_of_import(bench, commands):
    for files in commands:
        bench.run("ishares", *files)
    assert bench.rows("equity_members", MEMBERS) == [
        "ACME ACME R1000 TECHNOLOGY 2024-07-17 None",
        "ACME ACMEB R1000 TECHNOLOGY 2024-07-17 None",
        "NA NA R2000 FINANCIALS 2024-06-25 None",
        "RISE RISE R1000 BASIC_MATERIALS 2024-07-17 None",
        "RISE RISE R2000 BASIC_MATERIALS 2024-06-25 2024-07-17",
        "TWN TWN R2000 FINANCIALS 2024-06-25 None",
    ]
    assert bench.rows("entities", "entity_id country") == ["ACME US", "NA US", "RISE CA", "TWN US"]


def test_a_later_list_ends_the_membership_of_those_it_lacks(bench):
    bench.run("ishares", FUNDS[1])
    bench.run("ishares", bench.edited(FUNDS[1], ("Jun 25", "Sep 30"), ('"TWN","TOWN', '"NEW","NEW')))
    rows = bench.rows("equity_members", "ticker valid_from valid_to")
    assert [row for row in rows if row.startswith(("NEW", "TWN"))] == [
        "NEW 2024-09-30 None",
        "TWN 2024-06-25 2024-09-30",
    ]


def test_a_ticker_keeps_the_users_entity(bench):
    write_input(
        bench.folder,
        entities="entity_id,country\n007,US",
        equity_members="entity_id,ticker,valid_from,valid_to,size_index,icb_industry\n007,ACMEB,2020-01-01,2024-07-17,R1000,10",
    )
    bench.run("ishares", FUNDS[0])
    assert set(bench.rows("equity_members", "ticker entity_id")) == {"ACME 007", "ACMEB 007", "RISE RISE"}


def test_the_size_index_is_never_guessed(bench):
    value_fund = bench.edited(FUNDS[0], ("1000 ETF", "1000 Value ETF"))
    with pytest.raises(GroundrulesError, match="give --size-index"):
        bench.run("ishares", value_fund)
    with pytest.raises(GroundrulesError, match="follows the R1000"):
        bench.run("ishares", FUNDS[0], size_index="R2000")
    bench.run("ishares", value_fund, size_index="r2000")
    assert set(bench.rows("equity_members", "size_index")) == {"R2000"}


def test_a_bond_fund_gives_plain_terms_and_backup_prices_but_no_amounts(bench):
    bench.run("ishares", "ishares_bonds.csv")
    assert bench.rows("bonds", "bond_id issuer_id coupon_rate offering issue_date accrual_start_date") == [
        "00123E456 00123E 6.875 144a 2019-03-18 2019-03-15"
    ]
    assert bench.rows("prices", "price_date bond_id clean_price priority") == ["2024-03-15 00123E456 100 2"]
    assert bench.rows("amounts", "bond_id") == []
    # At par, a plain bond yields its coupon. The hybrid's 7% yields 6.4%.
    assert (bench.left_out("may float"), bench.left_out("neither a corporate")) == ([6], [7])


@pytest.mark.parametrize(
    ("column", "ends"), [("LastUpdateDate", ["2018-02-03"]), ("InitialRegistrationDate", [])]
)
def test_a_retired_relationship_is_never_open(bench, column, ends):
    changes = [("INACTIVE", "ACTIVE"), ("2020-07-01T00:00:00.000Z", ""), ("InitialRegistrationDate", column)]
    bench.run("gleif", bench.edited("gleif_rr.csv", *changes), "gleif_lei.csv")
    assert [row for row in bench.rows("ownership", "child_id valid_to") if "SOLD" in row] == [
        f"00SOLD {day}" for day in ends
    ]
