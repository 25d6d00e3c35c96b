"""The monthly returns of the real TIPS and Treasury floaters by UST's rules, in plain arithmetic."""

from decimal import ROUND_HALF_UP, Decimal

import pandas as pd

from support.warehouse import real_data

DAY, FIVE_PLACES = pd.Timedelta(days=1), Decimal("0.00001")


def read(folder, table):
    rows = pd.read_csv(real_data("linked", folder, f"{table}.csv"))
    return rows.assign(**{name: pd.to_datetime(rows[name]) for name in rows if name.endswith("_date")})


def coupon_dates(bond):
    months = 12 // bond.coupon_frequency
    dates = [bond.maturity_date - pd.DateOffset(months=months * n) for n in range(125, -1, -1)]
    return pd.DatetimeIndex(
        [day + pd.offsets.MonthEnd(0) if bond.coupon_type == "floating" else day for day in dates]
    )


def tips_values(bond, price, opened, day, levels):
    """The dirty price, and the coupons since `opened`."""

    def ratio(on):
        earlier, later = (Decimal(str(levels[on.to_period("M") - lag])) for lag in (3, 2))
        reference = (earlier + (later - earlier) * (on.day - 1) / on.days_in_month).quantize(
            FIVE_PLACES, ROUND_HALF_UP
        )
        return float((reference / Decimal(str(bond.base_inflation))).quantize(FIVE_PLACES, ROUND_HALF_UP))

    dates = coupon_dates(bond)
    last, coming = dates[dates <= day][-1], dates[dates > day][0]
    coupon = bond.coupon_rate / 2
    return (price + coupon * (day - last) / (coming - last)) * ratio(day) + (last > opened) * coupon * ratio(
        last
    )


def floater_values(bond, price, opened, day, rates):
    dates = coupon_dates(bond)
    return price + (rates[dates[dates <= opened][-1] : day - DAY] + bond.margin_pct).clip(lower=0).sum() / 360


def monthly_returns(folder):
    bonds, amounts, held = (read(folder, name) for name in ("bonds", "amounts", "central_bank_holdings"))
    prices = pd.read_parquet(real_data("linked", folder, "prices.parquet"))
    prices = prices.assign(price_date=pd.to_datetime(prices.price_date)).sort_values("price_date")
    closes = (
        prices.groupby(["bond_id", prices.price_date + pd.offsets.MonthEnd(0)])
        .clean_price.last()
        .astype(float)
    )
    if folder == "us_tips":
        inflation = read(folder, "inflation")
        value, series = (
            tips_values,
            dict(zip(pd.PeriodIndex(inflation.month, freq="M"), inflation.level, strict=True)),
        )
    else:
        value, series = (
            floater_values,
            read(folder, "cash_rates").set_index("rate_date").rate.shift(1, "D").asfreq("D").ffill(),
        )
    fixings = read(folder, "fixing_dates").set_index("rebalance_date").fixing_date

    months = []
    for opened in pd.date_range("2021-04-30", "2026-02-28", freq="ME"):
        closed, fixed, values = opened + pd.offsets.MonthEnd(), fixings[opened], []
        known = amounts[
            (amounts.effective_date <= opened)
            & (amounts.announce_date.fillna(amounts.effective_date) <= fixed)
        ]
        pars = known.sort_values("effective_date").groupby("bond_id").amount_outstanding.last()
        fed = (
            held[held.effective_date <= opened]
            .sort_values("effective_date")
            .groupby("bond_id")
            .amount_held.last()
        )
        for bond in bonds[bonds.maturity_date >= opened + pd.DateOffset(years=1)].itertuples():
            par = pars.get(bond.bond_id, 0) - fed.get(bond.bond_id, 0)
            if par >= 5e9 and (bond.bond_id, opened) in closes.index:
                values.append(
                    [
                        par * value(bond, closes[bond.bond_id, day], opened, day, series)
                        for day in (opened, closed)
                    ]
                )
        opening, closing = map(sum, zip(*values, strict=True))
        months.append(
            {"month_end": closed, "bond_count": len(values), "return_pct": 100 * (closing / opening - 1)}
        )
    return pd.DataFrame(months)
