"""What 100 of opening par is worth during the month (Russell 3000 Fixed Income Figure 1)."""

from dataclasses import dataclass, field
from functools import cached_property

from reference import yields
from reference.days import DAY, calculation_days, month_end, settlement_date


@dataclass
class Value:
    clean_price: float
    accrued: float
    held: float = 1.0
    receivable: float = 0.0
    redeemed: float = 0.0
    redemption_cash: float = 0.0
    payments: list = field(default_factory=list)

    @property
    def total(self):
        cash = sum(amount for _, amount in self.payments)
        return self.held * (self.clean_price + self.accrued) + self.receivable + cash


class Position:
    """A bond bought at a rebalance. One that was held before is owed a coupon that has gone ex-dividend."""

    def __init__(self, bond, rebalance_date, was_held):
        self.bond = bond
        self.rebalance_date = rebalance_date
        self.was_held = was_held
        self.opening = self.value(calculation_days(rebalance_date)[-1])

    def value(self, day):
        bond, settles = self.bond, settlement_date(day)
        value = Value(bond.price(day), bond.accrued(settles))
        for when, _, pay, event in self.events:
            if when <= settles:
                pay(value, event)
        if settles < bond.default_date:
            value.receivable = value.held * bond.coupons.ex_dividend(settles)
            if self.missed and settles < self.missed.end:
                value.receivable -= self.missed.amount
        return value

    @cached_property
    def missed(self):
        """The coupon that stayed with the seller."""
        coupons = self.bond.coupons
        is_missed = not self.was_held and coupons.ex_dividend(self.rebalance_date)
        return coupons.running(self.rebalance_date) if is_missed else None

    @cached_property
    def events(self):
        """The month's events in order: on one day, a coupon comes before a redemption."""
        bond, last = self.bond, month_end(self.rebalance_date + DAY)
        coupons = [coupon for coupon in bond.coupons.all if coupon.end < bond.default_date]
        events = [(coupon.end, 0, self.pay_coupon, coupon) for coupon in coupons]
        events += [(event.day, 1, self.redeem, event) for event in bond.events if event.is_redemption]
        return sorted(
            (each for each in events if self.rebalance_date < each[0] <= last), key=lambda each: each[:2]
        )

    def pay_coupon(self, value, coupon):
        if coupon.in_kind:
            value.held *= 1 + coupon.amount / 100
        else:
            value.payments.append((coupon.end, (value.held - (coupon == self.missed)) * coupon.amount))

    def redeem(self, value, event):
        """Redeemed par pays its price and its accrued, and with them its share of a coupon receivable."""
        bond = self.bond
        par, price = value.held * bond.share_redeemed(event), event.row.price or 100
        interest = bond.accrued(event.day) + bond.coupons.ex_dividend(event.day) * (
            event.day < bond.default_date
        )
        value.payments.append((event.day, par * (price + interest)))
        value.held -= par
        value.redeemed += par
        value.redemption_cash += par * price

    @cached_property
    def opening_yield(self):
        result = yields.analytics(self.bond, self.rebalance_date, self.opening.clean_price)
        return result and result.yield_pct

    def expected_price(self, day):
        """The clean price at an unchanged yield, which sets the amount hedged."""
        settles = settlement_date(day)
        if self.opening_yield is None or settles >= min(self.bond.default_date, self.bond.coupons.end):
            return self.opening.clean_price
        return yields.price_at(self.bond, settles, self.opening_yield)
