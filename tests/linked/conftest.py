import shutil

import pandas as pd
import pytest

from support import cfr_examples, linked_cases, published_linked, quantlib_linked
from support.warehouse import build, build_once, real_data, write_input


def add_tables(folder, module):
    """Each table gets a file of the module's own."""
    for table, rows in module.tables().items():
        write_input(folder / table, **{module.__name__.rpartition(".")[2]: rows})


def close_months(folder, security_type, first, last):
    """A build stops at a month-end with no price at all. So one plain bond, in no index, has them."""
    terms = {
        "bond_id": security_type,
        "issuer_id": "PLAIN",
        "security_type": security_type,
        "currency": "USD",
    }
    terms |= {"country": "US", "coupon_type": "fixed", "coupon_rate": 5}
    terms |= {"issue_date": "1995-01-15", "maturity_date": "2030-01-15"}
    prices = {
        "bond_id": security_type,
        "price_date": pd.date_range(first, last, freq="BME"),
        "clean_price": 100,
    }
    write_input(folder / "bonds", **{security_type: [terms]})
    write_input(folder / "prices", **{security_type: prices})


def add_earlier_rates(folder):
    """WORLD_LINKERS asks for them from its markets' first prices on."""
    days = pd.DataFrame({"rate_date": pd.bdate_range("1996-04-01", "2023-10-01")})
    deposits = pd.DataFrame({"rate_id": ["USD_1M", "GBP_1M", "JPY_1M", "EUR_1M"], "rate": 1})
    spots = pd.DataFrame(linked_cases.SPOTS.items(), columns=["currency", "spot"])
    write_input(folder / "cash_rates", earlier=days.merge(deposits, "cross"))
    write_input(folder / "fx_rates", earlier=days.merge(spots, "cross"))


@pytest.fixture(scope="session")
def linked(shared_folder):
    """The regulation's examples up to 2012, random bonds up to 2019, and the worked cases of 2024."""

    def make(folder):
        # With no earlier amount, no index starts before the worked cases' prices.
        amounts = linked_cases.tables()["amounts"]
        amounts["effective_date"] = amounts["effective_date"].astype(str).clip(lower="2024-01-02")
        given = linked_cases.write(folder / "input", amounts=amounts)
        for module in (cfr_examples, quantlib_linked):
            add_tables(given, module)
        add_earlier_rates(given)
        close_months(given, "government", "1996-04-01", linked_cases.START)
        close_months(given, "corporate", "2017-01-01", linked_cases.START)
        build(given, folder, data_tests=True)

    return build_once(shared_folder / "linked", make)


@pytest.fixture(scope="session")
def real_linked(shared_folder):
    """Real TIPS, Treasury floaters and gilts, with the bonds that have published figures."""
    markets = [real_data("linked", name) for name in ("us_tips", "us_frn")]

    def make(folder):
        given = folder / "input"
        for file in [
            *markets[0].iterdir(),
            *markets[1].iterdir(),
            real_data("linked", "uk_linkers", "inflation.csv"),
        ]:
            (given / file.stem).mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, given / file.stem / f"{file.parent.name}{file.suffix}")
        add_tables(given, published_linked)
        close_months(given, "government", "1998-03-01", "2021-04-01")
        write_input(given / "rules", **published_linked.RULES)
        build(given, folder, data_tests=True)

    return build_once(shared_folder / "real_linked", make)
