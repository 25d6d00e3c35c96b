"""The figures that issuers, central banks and Tradeweb have published, to their printed digits."""

from itertools import pairwise

import pandas as pd
import pytest

from support.linked_prices import auction_price, coupon_dates
from support.published_linked import INDEX_NOTES, gilt_closes, published, sonia_coupons, tips_auctions

RATIOS = "select bond_id, calendar_date, index_ratio, reference_level from intermediate.int_index_ratios"
COUPONS = "select bond_id, coupon_date, indexed_coupon, index_ratio from intermediate.int_indexed_coupons"
FLOATING = "select bond_id, calendar_date, accrued, coupon_paid from intermediate.int_floating_days"


def beside(warehouse, theirs, day_column, sql):
    """Each published row, with our row of its bond and day as the columns our_*."""
    ours = warehouse.frame(f"from ({sql}) where bond_id like 'COPY %'").add_prefix("our_")
    ours["our_day"] = ours.iloc[:, 1].dt.date
    return theirs.merge(ours, "left", left_on=["bond_id", day_column], right_on=["our_bond_id", "our_day"])


def on_settlement(warehouse, theirs):
    columns = "accrued, price_ratio, real_yield_pct, modified_duration, discount_margin_bp"
    rows = beside(
        warehouse, theirs, "settlement_date", f"select bond_id, settlement_date, {columns} from bond_daily"
    )
    return rows.dropna(subset="our_day")


def assert_printed(ours, theirs, places, count, units=0.5):
    """Within half a unit of the last printed place, unless `units` says otherwise."""
    agrees = (ours - theirs).abs() <= units * 10**-places * (1 + 1e-5)
    assert agrees.all(), pd.DataFrame({"ours": ours, "theirs": theirs})[~agrees].to_string(
        float_format="%.9f"
    )
    assert len(theirs) == count


def test_the_treasurys_reference_cpi(real_linked):
    theirs = published("tips_reference_cpi").set_index("date")["reference_cpi"]
    ours = real_linked.rows(
        """select calendar_date, reference_level from intermediate.int_reference_inflation
        semi join (from intermediate.int_linker_terms where inflation_id = 'US_CPI_U') using (reference_id)"""
    )
    assert_printed(pd.Series(dict(ours)).reindex(theirs.index), theirs, 5, 10_335, units=1e-3)


def test_index_ratios_of_tips(real_linked):
    rows = beside(real_linked, published("tips_index_ratios"), "date", RATIOS)
    assert_printed(rows.our_index_ratio, rows.index_ratio, 5, 113)


def test_prices_and_accrued_at_auctions_of_tips(real_linked):
    rows = beside(real_linked, tips_auctions(), "settlement_date", RATIOS)
    real = [
        auction_price(r.coupon_rate, r.maturity_date, r.settlement_date, r.real_yield_pct)
        for r in rows.itertuples()
    ]
    assert_printed(rows.our_index_ratio * real, rows.adjusted_price, 6, 235)

    daily = "select bond_id, price_date, accrued, real_yield_pct from bond_daily"
    rows = beside(real_linked, rows.drop(columns=["our_bond_id", "our_day"]), "price_date", daily)
    # The Treasury discounts the part period at simple interest, where we compound.
    assert_printed(rows.our_real_yield_pct, rows.real_yield_pct, 3, 235)
    rows = rows.dropna(subset="adjusted_accrued_per_1000")
    # At a month's last close we accrue to the month-end, which may be a day or two after the auction settles.
    since = [coupon_dates(row.maturity_date, row.settlement_date)[-1] for row in rows.itertuples()]
    days = [(rows[day] - since).map(lambda gap: gap.days) for day in ("settlement_date", "our_settlement")]
    real = (rows.our_accrued * days[0] / days[1]).fillna(0).round(6)
    assert_printed(10 * real * rows.our_index_ratio, rows.adjusted_accrued_per_1000, 5, 26)


def test_coupons_of_tips(real_linked):
    rows = beside(real_linked, published("tips_interest").query("kind == 'coupon'"), "date", COUPONS)
    assert_printed(10 * rows.our_indexed_coupon, rows.amount_per_1000, 8, 6)


def test_accrued_at_auctions_of_floaters(real_linked):
    rows = beside(real_linked, published("frn_auctions"), "settlement_date", FLOATING)
    assert_printed(rows.our_accrued, rows.accrued, 9, 148)


def test_discount_margins_at_auctions_of_floaters(real_linked):
    rows = on_settlement(real_linked, published("frn_auctions").dropna(subset="discount_margin_pct"))
    assert_printed(rows.our_discount_margin_bp, 100 * rows.discount_margin_pct, 4, 74)


def test_coupons_of_gilts(real_linked):
    rows = beside(real_linked, published("gilt_coupons"), "date", COUPONS)
    assert_printed(rows.our_indexed_coupon, rows.coupon_per_100, 6, 67, units=1e-3)
    assert_printed(rows.our_index_ratio, rows.index_ratio, 5, 67)


def test_uplifted_amounts_of_gilts(real_linked):
    rows = beside(real_linked, published("gilt_uplift"), "date", RATIOS)
    assert_printed(rows.our_index_ratio * rows.amount_millions, rows.uplifted_millions, 6, 68)


def test_closes_of_gilts(real_linked):
    rows = on_settlement(real_linked, gilt_closes())
    # In 2002 Tradeweb took its share of a long first coupon before rounding it, which is worth 0.00000007.
    assert_printed(rows.our_accrued * rows.our_price_ratio, rows.accrued, 6, 398, units=0.57)
    assert_printed(
        (rows.clean_price + rows.our_accrued) * rows.our_price_ratio, rows.dirty_price, 6, 398, units=0.57
    )


def test_real_yields_and_durations_of_gilts(real_linked):
    rows = on_settlement(real_linked, gilt_closes().dropna(subset="real_yield_pct"))
    rows = rows[rows.price_date.astype(str) > "2020"]
    assert_printed(rows.our_modified_duration, rows.modified_duration, 6, 136)
    # Tradeweb's yield of the 2024 stock fits a base of five places, which makes its last payment larger.
    larger = (rows.bond_id == "COPY GB0008983024") * (97.66793409378961 / 97.66793 - 1)
    assert_printed(
        rows.our_real_yield_pct + 100 * larger / rows.modified_duration, rows.real_yield_pct, 6, 136
    )


def test_real_yields_of_an_eight_month_gilt_in_its_first_year(real_linked):
    """The input has no release dates, and in 2003 the RPI came out up to a week before we suppose."""
    rows = on_settlement(real_linked, published("gilt_2035_first_year").dropna(subset="real_yield_pct"))
    gaps = (rows.our_real_yield_pct - rows.real_yield_pct).abs()
    is_near_release = rows.settlement_date.map(lambda day: 16 <= day.day <= 24)
    assert gaps[~is_near_release].max() < 5.1e-7 and gaps.max() < 0.021
    assert (len(gaps), (gaps < 5.1e-7).sum()) == (166, 146)


def test_coupons_of_sonia_notes(real_linked):
    rows = beside(real_linked, sonia_coupons(), "end_date", FLOATING)
    days = (pd.to_datetime(rows.end_date) - pd.to_datetime(rows.start_date)).dt.days
    assert_printed(rows.our_coupon_paid * 365 / days, rows.rate_pct, 9, 5)
    rows = rows.dropna(subset="interest")
    assert_printed(rows.our_coupon_paid * rows.par / 100, rows.interest, 2, 4)


@pytest.mark.parametrize(("rate_id", "shift", "days_a_year"), [("SOFR", 2, 360), ("SONIA_SHIFTED", 5, 365)])
def test_accrued_follows_the_central_banks_compounded_index(real_linked, rate_id, shift, days_a_year):
    """On each business day of the periods that start on one."""
    rows = published(rate_id.split("_")[0].lower()).dropna(subset="compounded_index")
    rows = rows.assign(index=rows.compounded_index.shift(shift), observed=rows.date.shift(shift)).set_index(
        "date"
    )
    _, issued, maturity = INDEX_NOTES[rate_id]
    ours = dict(
        real_linked.rows(f"select calendar_date, accrued from ({FLOATING}) where bond_id = 'COPY {rate_id}'")
    )
    starts = [day.date() for day in pd.date_range(issued, maturity, freq=pd.DateOffset(months=3))]
    found, due = {}, {}
    for start, end in pairwise(starts):
        for day in rows.index[(start in rows.index) & (rows.index > start) & (rows.index < end)]:
            first, last = rows.loc[start], rows.loc[day]
            rate = (
                100
                * (last["index"] / first["index"] - 1)
                * days_a_year
                / (last.observed - first.observed).days
            )
            found[day], due[day] = ours[day], rate * (day - start).days / days_a_year
    # The New York Fed's index has eight places, and a weekend can weigh four times its error.
    assert_printed(pd.Series(found), pd.Series(due), 5, len(due))
    assert len(due) > 900
