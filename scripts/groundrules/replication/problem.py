"""A fund, its benchmark and its limits, as arrays. Limits that cannot all be met are refused here."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from groundrules.errors import GroundrulesError
from groundrules.explain.text import printable
from groundrules.replication.market import Flags, Floats
from groundrules.words import counted

DEFAULT_LOT = 1000.0
# A fraction of a lot, or a percent of the fund, that is no more than the error of floating point.
DUST = 1e-9


@dataclass(frozen=True)
class Limits:
    """Pars are in each bond's currency. Turnover is the lesser of purchases and sales, in percent."""

    max_bonds: int | None = None
    lot: float | None = None
    min_trade: float = 0
    max_turnover: float | None = None

    def __post_init__(self) -> None:
        for option, given, least in [
            ("--max-bonds", self.max_bonds, 1),
            ("--lot", self.lot, 0.01),
            ("--min-trade", self.min_trade, 0),
            ("--max-turnover", self.max_turnover, 0),
        ]:
            if given is not None and not least <= given < 1e15:
                raise GroundrulesError(f"{option} must be a number of {least} or more, not {given:g}.")


class Problem:
    """Each array has a value for each bond. Weights, and all amounts of money, are in percent of the fund."""

    def __init__(self, bonds: pd.DataFrame, cash: float, limits: Limits) -> None:
        def column(name: str) -> Floats:
            return bonds[name].astype(float).fillna(0).to_numpy()

        self.ids, self.limits = bonds["bond_id"].to_numpy(), limits
        self.value = math.fsum(column("held_value")) + cash
        if not self.value > 0:
            raise GroundrulesError("The fund has no value on that day, so there is nothing to invest.")
        self.held_par = column("held_par")
        self.held_weight = 100 * column("held_value") / self.value
        self.benchmark = 100 * column("benchmark_weight")
        # What can be spent: a blend may itself keep a part in cash.
        self.benchmark_cash = max(round(100 - self.benchmark.sum(), 5), 0)
        self.cash = 100 * cash / self.value - self.benchmark_cash
        self.unit = 100 * column("unit_cost") / self.value
        self.unit_to_buy = self.unit + 100 * column("late_interest") / self.value
        self.issue_weight = column("issue_par") * self.unit

        for name in ("lot_size", "min_piece"):
            for _, bond in bonds[(bonds[name] < 0) | (bonds[name] >= 1e12)].head(1).iterrows():
                raise GroundrulesError(
                    printable(
                        f"{bond['input_row']}: {name} is {bond[name]:g}. Give a par above 0, and build."
                    )
                )
        self.lot = _lots(column("lot_size"), limits.lot)
        self.min_piece = column("min_piece")
        smallest = np.maximum(np.maximum(self.min_piece, limits.min_trade), self.lot)
        self.smallest_trade = self.lot * np.ceil(smallest / self.lot - DUST)

        self.is_held: Flags = self.held_par > 0
        is_valued = self.unit > 0
        self.can_buy: Flags = is_valued & (self.benchmark > 0) & ~bonds["is_stale"].to_numpy(bool)
        self.can_sell: Flags = is_valued & self.is_held & (self.held_par >= limits.min_trade)
        self.is_restricted: Flags = is_valued & self.is_held & bonds["is_restricted"].to_numpy(bool)
        self.proceeds = np.where(self.can_sell, self.held_par * self.unit, 0)

        self.max_bonds = limits.max_bonds or len(bonds)
        self.holds_index = self.max_bonds >= (self.benchmark > 0).sum()
        self.turnover = math.inf if limits.max_turnover is None else limits.max_turnover
        # A bond outside the benchmark is sold, as far as the turnover allows.
        is_outside = self.can_sell & (self.benchmark == 0)
        self.may_stay: Flags = ~(self.is_restricted | (is_outside & math.isinf(self.turnover)))
        self.to_raise = max(-self.cash, 0)
        self.most_sales = self.turnover + self.to_raise

    def allowed_around(self, trades: Floats) -> tuple[Floats, Floats]:
        """The nearest trades, at or under and at or over these, that keep to lots and smallest sizes.

        A trade is nothing, the whole holding, or whole lots that leave at least the least piece.
        """
        lots = trades / self.lot
        under, over = self.lot * np.floor(lots + 1e-6), self.lot * np.ceil(lots - 1e-6)
        least = self.smallest_trade
        largest_sale = self.lot * np.floor((self.held_par - self.min_piece) / self.lot + DUST)
        largest_sale = np.where(largest_sale >= least, largest_sale, 0)
        all_of_it = -self.held_par

        under = np.where(under < least, np.where(under >= 0, 0, np.minimum(under, -least)), under)
        over = np.where(over > -least, np.where(over <= 0, 0, np.maximum(over, least)), over)
        under = np.where(under < -largest_sale, all_of_it, under)
        over = np.maximum(over, -largest_sale)
        is_closed = self.is_held & (trades <= all_of_it * (1 - DUST))
        return np.where(is_closed, all_of_it, under), np.where(is_closed, all_of_it, over)

    def sales_to_fit(self, kept: Flags) -> float:
        """The least that must be sold to hold only bonds that are `kept`, and no more than are allowed."""
        surplus = max(kept.sum() - self.max_bonds, 0)
        cheapest = np.sort(self.proceeds[kept & (self.can_sell | ~self.is_held)])[:surplus]
        return float(self.proceeds[~kept].sum() + cheapest.sum())

    def refuse_what_cannot_be_met(self) -> None:
        small = self.is_held & (self.unit > 0) & ~self.can_sell
        if (stuck := self.is_restricted & small).any():
            raise GroundrulesError(
                f"{self.named(stuck)} must be sold, as the benchmark's restricted list names it. "
                f"Lower --min-trade to {math.floor(self.held_par[stuck].min()):,}."
            )
        if (count := (self.is_held & ~self.can_sell).sum()) > self.max_bonds:
            can_be_met = count - small.sum() <= self.max_bonds
            raise GroundrulesError(
                f"The fund holds {counted(count, 'bond')} that it cannot sell, as they "
                f"{'are under the smallest trade' if can_be_met else 'cannot be valued'}. "
                f"Raise --max-bonds to {count}{', or lower --min-trade' if can_be_met else ''}."
            )
        if self.proceeds.sum() < self.to_raise:
            raise GroundrulesError(
                f"The fund must raise {self.to_raise:.2f}% of its value, and its holdings of at least the "
                f"smallest trade come to {self.proceeds.sum():.2f}%. Lower --min-trade."
            )
        forced = self.sales_to_fit(self.is_held & ~self.is_restricted)
        if forced > self.most_sales + DUST:
            listed = self.proceeds[self.is_restricted].sum()
            causes = ["selling its restricted bonds"] * bool(listed)
            causes += [f"coming down to {counted(self.max_bonds, 'bond')}"] * bool(forced > listed + DUST)
            raise GroundrulesError(
                f"The fund must sell {forced:.2f}% of its value in {' and '.join(causes)}. "
                f"Raise --max-turnover to {math.ceil(100 * (forced - self.to_raise)) / 100:g}"
                f"{', or raise --max-bonds' if listed <= self.most_sales else ''}."
            )

    def named(self, which: Flags) -> str:
        first, *others = self.ids[which]
        return printable(f"{first} (and {len(others):,} more)" if others else first)


def _lots(own: Floats, asked: float | None) -> Floats:
    """A bond with a lot of its own trades in amounts that are whole lots of both kinds."""
    if asked is None:
        return np.where(own > 0, own, DEFAULT_LOT)
    cents = np.maximum(np.rint(100 * own), 1).astype(np.int64)
    return np.lcm(cents, round(100 * asked)) / 100
