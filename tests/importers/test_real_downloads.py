"""The publishers' real files, against data that was prepared without the importers."""

import zipfile

import pandas as pd
import pytest

from groundrules.inputs.checks import check_folder
from groundrules.inputs.reader import read_table
from support.warehouse import real_data


def download(*parts):
    return real_data("downloads", *parts)


def frame(folder, table):
    return read_table(folder, table).to_pandas()


def in_force(rows, day, column):
    known = rows[pd.to_datetime(rows.effective_date) <= day]
    return known.sort_values("effective_date").groupby("bond_id")[column].last()


@pytest.fixture
def treasury(bench):
    bench.run("mspd", download("mspd", "opdm042021.prn"))
    return bench


def test_the_statement_agrees_with_the_auction_results(treasury):
    reference = real_data("us_treasury")
    ours, theirs = (frame(folder, "bonds").set_index("bond_id") for folder in (treasury.folder, reference))
    ours = ours.query("security_type == 'government' and coupon_type == 'fixed'").sort_index()
    month_end = pd.Timestamp("2021-04-30").date()
    theirs = theirs[(theirs.issue_date <= month_end) & (theirs.maturity_date > month_end)].sort_index()
    terms = ours.columns.drop(["announce_date", "source_file", "source_row"])
    assert len(ours) == 319
    pd.testing.assert_frame_equal(ours[terms], theirs[terms], check_dtype=False)

    amounts = [frame(folder, "amounts") for folder in (treasury.folder, reference)]
    for day in ("2021-04-01", "2021-04-15", "2021-04-30"):
        imported, auctioned = (
            in_force(rows, day, "amount_outstanding").reindex(ours.index) for rows in amounts
        )
        pd.testing.assert_series_equal(imported, auctioned, rtol=3e-4)
    # Table I of the statement: notes and bonds, less the 36 and 29 million that have matured.
    assert imported.sum() / 1e6 == pytest.approx(11_783_304 + 3_062_582 - 36 - 29, abs=20)


def test_holdings_and_prices_agree_with_the_prepared_folder(treasury):
    reference = real_data("us_treasury")
    treasury.run("nyfed", download("nyfed", "20220216-Fed-Soma_holdings.csv"))
    ours, theirs = (
        in_force(frame(folder, "central_bank_holdings"), "2022-02-16", "amount_held")
        for folder in (treasury.folder, reference)
    )
    shared = ours.index.intersection(theirs.index)
    assert len(shared) == 275
    pd.testing.assert_series_equal(ours[shared], theirs[shared], check_exact=True)

    treasury.run("fedinvest", *sorted(download("fedinvest").iterdir()), date=("auto",))
    assert len(treasury.left_out("every end-of-day price is 0")) == 441
    assert not treasury.left_out("damaged")
    both = frame(treasury.folder, "prices").merge(frame(reference, "prices"), on=["bond_id", "price_date"])
    assert set(both.price_date.astype(str)) == {"2023-07-14", "2023-07-17"}
    assert len(both) > 400
    assert (both.clean_price_x == both.clean_price_y).all()


def test_a_treasury_funds_rounded_terms_come_out_exact(bench):
    bench.run("ishares", download("ishares", "GOVT_holdings.csv"))
    columns = ["bond_id", "coupon_rate", "issue_date", "accrual_start_date", "maturity_date"]
    ours = frame(bench.folder, "bonds")[columns]
    assert len(ours) == len(ours.merge(frame(real_data("us_treasury"), "bonds")[columns])) == 158


def test_gilts_agree_with_the_published_table(bench):
    bench.run("dmo", download("dmo", "dmo-D1A-20231201.xml"))
    bench.run("tradeweb", download("dmo", "Tradeweb_FTSE_ClosePrices_20231201.csv"))
    ours = (
        frame(bench.folder, "bonds")
        .merge(frame(bench.folder, "prices"), on="bond_id")
        .astype({"maturity_date": str})
    )
    published = pd.read_csv(real_data("published", "gilts_2023-12-01.csv"))
    assert len(published.merge(ours, on=["bond_id", "coupon_rate", "maturity_date", "clean_price"])) == 57


def test_series_agree_with_the_prepared_composites(bench):
    bench.run("fred", *sorted(download("fred").iterdir()))
    assert not bench.report.conflicts
    for table, key, value, count in [
        ("component_levels", ["component_id", "level_date"], "level", 1518),
        ("cash_rates", ["rate_id", "rate_date"], "rate", 2200),
    ]:
        both = frame(bench.folder, table).merge(frame(real_data("composites"), table), on=key)
        assert len(both) >= count
        assert (both[f"{value}_x"] == both[f"{value}_y"]).all()


def test_the_other_downloads_make_a_valid_folder(bench):
    with zipfile.ZipFile(download("ecb", "eurofxref-hist.zip")) as archive:
        lines = archive.read("eurofxref-hist.csv").splitlines(keepends=True)
    (bench.root / "fx.csv").write_bytes(b"".join(lines[:1] + lines[1::100]))
    for source, files, options in [
        ("ecb", [bench.root / "fx.csv", download("ecb", "ecb_ESTR.csv")], {}),
        ("boe", download("boe").iterdir(), {}),
        ("eonia", [download("other", "EONIA.csv")], {}),
        ("yahoo", [download("other", "VEU.csv")], {"component_id": "AWXUS_TR"}),
        ("ftse-russell", [download("other", "valueshist_US3000_all.csv")], {}),
        ("gleif", download("gleif").iterdir(), {}),
        ("ishares", download("ishares").iterdir(), {}),
    ]:
        bench.run(source, *sorted(files), **options)
        assert not bench.report.conflicts
    assert check_folder(bench.folder).issues == []
    assert frame(bench.folder, "cash_rates").rate_id.value_counts().to_dict() == {
        "SONIA": 7164,
        "EONIA": 5311,
        "ESTR": 1680,
    }
    assert "2019-12-31 R3000_TR 10131.841557" in bench.rows(
        "component_levels", "level_date component_id level"
    )
    assert "2026-04-13 EUR" in bench.rows("fx_rates", "rate_date currency")
    members = frame(bench.folder, "equity_members").query("valid_to.isna()")
    assert members.ticker.is_unique
    assert members.size_index.value_counts()["R1000"] == 1023  # 1,024 shares, of which one is unlisted
