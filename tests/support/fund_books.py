"""Funds with cash and trades, in the market of fund_market.py, and a ledger that follows one of them."""

from datetime import date

from support.portfolio_market import DAYS, M

BENCHMARK = "R3000FI_GLIC_TRD"
# The day, the bond or cash, the par and the price. ZERO closes at 84 on 20 May.
TRADES = [
    ("2024-05-20", "ZERO", 2 * M, 83.5),
    ("2024-06-05", "CASH_USD", 0.5 * M, None),
    ("2024-06-12", "PAYS", -0.4 * M, None),
    ("2024-06-28", "ZERO", -2 * M, 85.75),
    ("2024-07-10", "CASH_USD", -1 * M, None),
]
FIRST_LIST = {"PAYS": 1 * M, "CASH_USD": 2 * M}


def dirty_prices(day):
    """PAYS accrues 6 a year by 30/360 from 15 November and 15 May. June's last day settles on the 30th."""
    settles = date.fromisoformat("2024-06-30" if day == "2024-06-28" else day)
    days = 30 * (settles.month - 5) + settles.day - 15 + (180 if day < "2024-05-15" else 0)
    pays = 100 + (day >= "2024-05-20") + (day >= "2024-05-31") + 6 * days / 360
    zero = 86 if day >= "2024-06-10" else 82 if day >= "2024-05-31" else 84 if day >= "2024-05-20" else 80
    return {"PAYS": pays, "ZERO": zero, "CASH_USD": 100}


def ledger():
    """Each day with the holdings at its close, their value, and the level."""
    held, value, level = {"ZERO": 0} | FIRST_LIST, None, 100
    for day in DAYS:
        prices, subscribed = dirty_prices(day), 0
        held["CASH_USD"] += 0.03 * held["PAYS"] * (day == "2024-05-15")
        for _, bond_id, par, price in [trade for trade in TRADES if trade[0] == day]:
            held[bond_id] += par
            if bond_id == "CASH_USD":
                subscribed = par
            else:
                held["CASH_USD"] -= par * (price or prices[bond_id]) / 100
        before, value = value, sum(par * prices[bond_id] / 100 for bond_id, par in held.items())
        level *= (value - subscribed) / before if before else 1
        yield day, dict(held), value, level


def fund(market, portfolio_id, benchmark_id, holdings, name=None, trades=()):
    market.add("portfolios", portfolio_id=portfolio_id, benchmark_id=benchmark_id, name=name)
    for day, bonds in holdings.items():
        for bond_id, par in bonds.items():
            market.add(
                "portfolio_holdings", portfolio_id=portfolio_id, holding_date=day, bond_id=bond_id, par=par
            )
    for day, bond_id, par, price in trades:
        trade = {"trade_date": day, "bond_id": bond_id, "par": par, "price": price}
        market.add("portfolio_trades", portfolio_id=portfolio_id, **trade)


def books(market):
    daily = {day: held for day, held, _, _ in ledger()}
    fund(market, "BOOK", BENCHMARK, {DAYS[0]: FIRST_LIST}, trades=TRADES)
    fund(market, "BOOK_LISTS", BENCHMARK, daily)
    fund(market, "BOOK_BOTH", BENCHMARK, daily, trades=TRADES)
    forgot = {DAYS[0]: FIRST_LIST, "2024-05-31": daily["2024-05-31"] | {"ZERO": 3 * M}}
    fund(market, "FORGOT", BENCHMARK, forgot, trades=[*TRADES[:1], (DAYS[0], "PAYS", M, None)])
    fund(market, "BORROWS", BENCHMARK, {DAYS[0]: {"ZERO": 2 * M, "CASH_USD": -0.6 * M}})
    fund(market, "EUROS", BENCHMARK, {DAYS[0]: {"CASH_EUR": 0.9 * M}})
    spell = {DAYS[0]: {"ZERO": M}, "2024-05-20": {"ZERO": 0}, "2024-05-31": {"ZERO": M}}
    fund(market, "SPELL", BENCHMARK, spell)
    # The index itself, listed every day with the cash that it holds until each month's end.
    cash = {day: 0.03 * M * ("2024-05-15" <= day < "2024-05-31") for day in DAYS}
    fund(market, "SHADOW", BENCHMARK, {day: {"PAYS": M, "ZERO": M, "CASH_USD": cash[day]} for day in DAYS})


def unusual_trades(market):
    six_pct = {"coupon_type": "fixed", "coupon_rate": 6, "maturity_date": "2030-05-15", "glic": "OUT"}
    start = {DAYS[0]: {"CASH_USD": M}}
    market.bond("AUCTIONED", 10, issue_date="2024-05-15", prices={DAYS[0]: 100.5}, **six_pct)
    fund(market, "BIDDER", BENCHMARK, start, trades=[("2024-05-09", "AUCTIONED", M, 99.5)])
    market.bond("EX_DIVIDEND", 10, ex_dividend_days=7, **six_pct)
    for portfolio_id, par in (("BUYS_EX", M), ("SELLS_EX", -M)):
        held = {DAYS[0]: {"EX_DIVIDEND": M, "CASH_USD": M}}
        trades = [("2024-05-10", "EX_DIVIDEND", par, None)]
        fund(market, portfolio_id, BENCHMARK, held, trades=trades)
        after = {"EX_DIVIDEND": M + par, "CASH_USD": M - par * (100 - 6 * 5 / 360) / 100}
        lists = held | {"2024-05-10": after, "2024-05-13": after}
        fund(market, f"{portfolio_id}_LISTS", BENCHMARK, lists, trades=trades)
    market.bond("ENDS_ON_SUNDAY", 10, **six_pct | {"issue_date": "2019-06-30", "maturity_date": "2024-06-30"})
    fund(market, "FRIDAY_LIST", BENCHMARK, {"2024-06-28": {"ENDS_ON_SUNDAY": M, "ZERO": M}})
    sales = [("2024-05-28", "NEWER", -5 * M, None), ("2024-06-03", "SUNK", -4.5 * M, None)]
    fund(market, "SELLS_OUT", BENCHMARK, {DAYS[0]: {"OLD": 5 * M, "SUNK": 5 * M}}, trades=sales)
    fund(market, "DAY_TRADER", BENCHMARK, start, trades=[(DAYS[1], "ZERO", M, 79), (DAYS[1], "ZERO", -M, 81)])
    fund(market, "MISTYPES", BENCHMARK, start, trades=[(DAYS[1], "ZERO", M / 10, 0.8)])
    market.bond("MATURES", 10, maturity_date="2024-05-20", glic="OUT")
    fund(market, "LADDER", BENCHMARK, {DAYS[0]: {"MATURES": M, "FUND_ENERGY": M}})
