"""The fund that trading at each past rebalance would have held. Each trade list sees only its own day."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

import pandas as pd

from groundrules.errors import GroundrulesError
from groundrules.replication.market import query, read_market
from groundrules.replication.problem import Limits
from groundrules.replication.trade_list import TradeList, opening_cash, solve
from groundrules.reports.results import Results
from groundrules.reports.subject import Subject
from groundrules.words import counted

REBALANCES = """
    select level_date, previous_month_end as opening_date, calendar.settlement_date
    from index_levels
    inner join intermediate.int_calendar as calendar on level_date = calendar_date
    where index_id = $id and is_calculation_day and calendar.settlement_date = calendar.month_end
        and calendar.settlement_date >= $first and level_date <= $last
    order by level_date
"""


@dataclass(frozen=True)
class History:
    lists: list[TradeList]

    def holdings(self, portfolio_id: str) -> pd.DataFrame:
        """As rows of the input's portfolio_holdings."""
        rows = pd.concat(each.holdings.assign(holding_date=each.day) for each in self.lists)
        rows = rows[rows["target_par"] != 0].assign(
            portfolio_id=portfolio_id, par=lambda rows: rows["target_par"]
        )
        return rows.sort_values(["holding_date", "bond_id"])[
            ["portfolio_id", "holding_date", "bond_id", "par"]
        ]

    @property
    def warnings(self) -> list[str]:
        """The first of each kind."""
        kinds: dict[str, list[str]] = {}
        for each in self.lists:
            for kind, warning in each.warnings.items():
                kinds.setdefault(kind, []).append(f"{each.day}: {warning}")
        return [
            f"On {first}" + (f" So too at {counted(len(later), 'later rebalance')}." if later else "")
            for first, *later in kinds.values()
        ]

    @property
    def turnover_pct(self) -> float:
        """Half of purchases and sales, in percent of the fund a year. The first purchase is left out."""
        shares = [
            each.holdings.loc[~each.holdings["is_cash"], "cost"].abs().sum() / each.value
            for each in self.lists[1:]
        ]
        return 12 * 100 * sum(shares) / 2 / max(len(shares), 1)


def replicate_history(
    results: Results,
    index: Subject,
    first: date,
    last: date,
    limits: Limits,
    value: float | None,
    on_step: Callable[[int, int, str], None] = lambda step, total, name: None,
) -> History:
    if index.family == "fund":
        raise GroundrulesError("--history-from starts a new fund. Give an index and --value, not a fund.")
    held, cash_id = opening_cash(index, value), f"CASH_{index.value_currency}"
    if not (rebalances := results.rows(REBALANCES, id=index.id, first=first, last=last)):
        raise GroundrulesError(
            f"{index.id} has no rebalance from {first} to {last}. Give an earlier --history-from."
        )
    lists: list[TradeList] = []
    for step, rebalance in enumerate(rebalances, start=1):
        day = rebalance.pop("level_date")
        on_step(step, len(rebalances), str(day))
        if lists:
            before = lists[-1].holdings
            bonds = before[~before["is_cash"]]
            carried = results.rows(
                query("carried"),
                **rebalance,
                day=day,
                currency=index.value_currency,
                held_ids=bonds["bond_id"].tolist(),
                held_pars=bonds["target_par"].tolist(),
                bought_pars=bonds["trade_par"].tolist(),
            )
            held = {row["bond_id"]: row["par"] for row in carried if row["par"] or row["bond_id"] == cash_id}
            held[cash_id] += before.loc[before["bond_id"] == cash_id, "target_par"].sum()
        try:
            lists.append(
                solve(read_market(results, index, day, held, trades_on_holidays=True), index, day, limits)
            )
        except GroundrulesError as error:
            raise GroundrulesError(f"On {day}: {error}") from None
    return History(lists)
