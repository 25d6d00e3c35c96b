"""One bond: its prices, its default, and what happens to its par."""

from bisect import bisect_right
from datetime import date
from functools import cached_property
from typing import NamedTuple

from reference.coupons import Coupons
from reference.inputs import Row


class Event(NamedTuple):
    """A payment in kind, or a redemption. They sort by day, the payment in kind first."""

    day: date
    is_redemption: bool
    row: Row


class Bond:
    def __init__(self, terms, inputs):
        self.terms = terms
        self.id = terms.bond_id
        self.inputs = inputs
        self.universe = "government" if terms.security_type in {"government", "bill"} else "corporate"
        self.announce_date = terms.announce_date or terms.issue_date
        by_priority = sorted(self.rows("prices"), key=lambda row: -(row.priority or 1))
        self.prices = {row.price_date: row.clean_price for row in by_priority}
        self.price_dates = sorted(self.prices)
        defaults = [row.default_date for row in self.rows("defaults")]
        defaults += [row.effective_date for row in self.rows("ratings") if row.rating in {"D", "SD"}]
        self.default_date = min(defaults, default=date.max)
        floats = terms.coupon_type == "floating" or terms.security_type == "inflation_linked"
        self.coupons = None if floats else Coupons(terms, self.rows("coupon_steps"))

    def rows(self, table):
        return self.inputs.rows(table, bond_id=self.id)

    def last_price_date(self, day):
        place = bisect_right(self.price_dates, day)
        return self.price_dates[place - 1] if place else date.min

    def price(self, day):
        return self.prices.get(self.last_price_date(day))

    def accrued(self, day):
        return 0.0 if day >= self.default_date else self.coupons.accrued(day)

    @cached_property
    def scheduled_events(self):
        coupons = self.coupons.all if self.coupons else []
        events = [Event(coupon.end, False, Row(amount=coupon.amount)) for coupon in coupons if coupon.in_kind]
        events += [Event(row.effective_date, True, row) for row in self.rows("redemptions")]
        if self.terms.maturity_date:
            events.append(Event(self.terms.maturity_date, True, Row(kind="maturity")))
        return sorted(events, key=lambda event: event[:2])

    @cached_property
    def events(self):
        """After a default, only calls, puts and tenders still happen."""
        return [
            event
            for event in self.scheduled_events
            if event.day < self.default_date or event.row.kind in {"call", "put", "tender"}
        ]

    def amount_row(self, effective_by, announced_by):
        rows = [
            row
            for row in self.rows("amounts")
            if row.effective_date <= effective_by
            and (row.announce_date or row.effective_date) <= announced_by
        ]
        return max(rows, key=lambda row: row.effective_date, default=None)

    def outstanding(self, day, announced_by):
        """The latest known amount, moved by the events since. None when no amount is known."""
        row = self.amount_row(day, announced_by)
        if row is None:
            return None
        amount = row.amount_outstanding
        for event in self.events:
            if row.effective_date < event.day <= day:
                amount = after(event, amount)
        return amount

    def is_redeemed(self, day):
        return any(self.share_redeemed(event) == 1 for event in self.events if event.day <= day)

    def share_redeemed(self, event):
        """The share of the issue, as it stood just before, that the event redeems."""
        if not event.is_redemption:
            return 0.0
        if event.row.amount is None:
            return 1.0
        before = self.outstanding(date.fromordinal(event.day.toordinal() - 1), event.day)
        if before is None:
            return 0.0
        for earlier in self.events[: self.events.index(event)]:
            if earlier.day == event.day:
                before = after(earlier, before)
        return min(1.0, event.row.amount / before) if before else 1.0


def after(event, amount):
    if not event.is_redemption:
        return amount * (1 + event.row.amount / 100)
    return 0.0 if event.row.amount is None else max(0.0, amount - event.row.amount)
