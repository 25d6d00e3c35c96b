"""The synthetic market's inflation-linked bonds and floaters, and that they move nothing else."""

import pytest

from groundrules.inputs.checks import check_folder
from groundrules.sample import generate

ADDED = "regexp_matches(bond_id, '^SYN-(TIPS|FRN|SOFR|SONIA|GBO|..I)[0-9]')"


@pytest.mark.parametrize(("size", "bonds"), [("smallest", 3), ("committed", 18), ("long", 15)])
def test_a_twentieth_more_bonds_are_alive_in_every_year(size, bonds, request):
    alive = request.getfixturevalue(size)(
        f"""select count(*) from prices
        where {ADDED} and strftime(price_date, '%m%d') = '0612' group by price_date"""
    )
    assert set(alive) == {(bonds,)}


def test_each_method_has_a_bond(committed):
    kinds = committed(
        """select distinct coalesce(rate_id, concat_ws(' ', country, inflation_lag_months)) from bonds
        where security_type = 'inflation_linked' or coupon_type = 'floating'"""
    )
    assert {kind for (kind,) in kinds} >= {
        "UST_13W",
        "SOFR",
        "SONIA",
        "USD_3M",
        "US 3",
        "GB 3",
        "GB 8",
        "JP 3",
    }


def test_deflation_takes_a_new_bond_below_its_base(committed):
    [(lowest,)] = committed(
        """select min(level::double / base_inflation::double) from bonds join inflation using (inflation_id)
        where issue_date > '2026-01-01' and month::date > issue_date and inflation_id = 'US_CPI_U'"""
    )
    assert lowest < 0.99


def test_fourteen_years_of_them_raise_no_warning(long_folder):
    assert check_folder(long_folder).issues == []


def test_the_other_bonds_prices_do_not_depend_on_them(tmp_path, monkeypatch):
    generate.write_sample(tmp_path / "few", bonds=20, years=1, seed=2)
    monkeypatch.setattr("groundrules.sample.linked.FEWEST", 9)
    generate.write_sample(tmp_path / "many", bonds=20, years=1, seed=2)
    few, many = (
        [line for line in (tmp_path / name / "prices.csv").open() if "SYN-C" in line or "SYN-US" in line]
        for name in ("few", "many")
    )
    assert few == many and len(few) > 4000
