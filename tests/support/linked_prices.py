"""The Treasury's price formulas (31 CFR 356, appendix B), for tests that turn a yield into a price."""

from datetime import date
from itertools import pairwise

from reference.days import add_months


def coupon_dates(maturity, settles):
    """From maturity back to the last one on or before the settlement."""
    coupons = [maturity]
    while coupons[-1] > settles:
        coupons.append(add_months(maturity, -6 * len(coupons)))
    return coupons


def auction_price(coupon_pct, maturity, settles, yield_pct):
    """Part III: the real clean price. The part period is discounted at simple interest."""
    coupons = coupon_dates(maturity, settles)
    share_left = (coupons[-2] - settles).days / (coupons[-2] - coupons[-1]).days
    growth, later = 1 + yield_pct / 200, len(coupons) - 2
    at_coupon = sum(coupon_pct / 2 / growth**n for n in range(later + 1)) + 100 / growth**later
    accrued = round(coupon_pct / 2 * (1 - share_left), 6)
    return round(at_coupon / (1 + share_left * yield_pct / 200) - accrued, 6)


def floater_value(days: list[date], accrued, first_pct, later_pct, discount_pct, days_a_year):
    """Part IV: the dirty price. `days` are the settlement and each later coupon date."""
    value, factor = 0, 1
    for number, (start, end) in enumerate(pairwise(days)):
        years = (end - start).days / days_a_year
        factor /= 1 + discount_pct / 100 * years
        value += factor * (later_pct * years if number else accrued + first_pct * years)
    return value + 100 * factor
