"""The warnings that touch one day's figures of an index or a fund, in words for a file's reader."""

from datetime import date, timedelta

import pandas as pd

from groundrules.formats import DAY, WEIGHT, country_name
from groundrules.reports import indices
from groundrules.reports.funds import Frame
from groundrules.reports.subject import Subject
from groundrules.words import counted

WEEK = timedelta(7)
# A few prices that are a day or two behind their market's are usual, and so is some drift over a cap.
MUCH_BEHIND = 0.05
CAP_DRIFT = 1.05
# So many corporate bonds with no call among them have lost their schedules.
MANY_BONDS = 20
MOST_NAMED = 3
OLD_HOLDINGS = timedelta(45)

HELD = """
    select bond_id, weight, quote_date, security_type, country, currency
    from portfolio_positions
    where portfolio_id = $id and level_date = $day and weight > 0 and security_type != 'cash'
"""
# A warehouse of an earlier version may have no holdings, and has neither trades nor shares.
HAS_HOLDINGS = "from duckdb_views() where view_name = 'index_holdings'"
HAS_SHARES = "from duckdb_columns() where schema_name = 'staging' and column_name = 'share_of_fund_pct'"
LAST_GIVEN = """
    select greatest(holding_date, (
        select max(trade_date) from staging.stg_portfolio_trades
        where portfolio_id = $id and trade_date <= $day
    )) as day
    from portfolio_levels where portfolio_id = $id and level_date = $day
"""
# A list in which some bond has no share, as one of the user's own, says nothing about what it lacks.
PART_LISTS = """
    select holding_date, sum(share_of_fund_pct) / 100 as share from staging.stg_portfolio_holdings
    where portfolio_id = $id and holding_date <= $day and not starts_with(bond_id, 'CASH_')
    group by holding_date having count(share_of_fund_pct) = count(*) and share < 0.9999
    order by holding_date desc
"""
CURVES = "select bond_id, curve_date from bond_risk where price_date = $day and curve_date < $day - 7"
# Results of an earlier version lack has_call_schedule.
CALLS = "select columns('^(bond_id|has_call_schedule)$') from bond_terms where universe = 'corporate'"
CAPS = """
    select cap_index_id, issuer_cap_pct, country_cap_pct, cap_exempts_top_rated
    from intermediate.int_index_definitions where index_id = $id and cap_index_id is not null
"""
LARGEST = """
    select group_name, weight from index_breakdowns
    where index_id = $id and level_date = $day and dimension = $dimension
    order by weight desc, group_id limit 1
"""
# `about` is the id that an issue concerns.
ISSUES = """
    select
        check_name, message, issue_date, "column", coalesce("table" like 'portfolio%', false) as is_of_a_fund,
        coalesce(nullif(regexp_extract(message, '^The price of (.+) jumps', 1), ''), bond_id, value) as about
    from data_issues
    left join (select bond_id, source_file, source_row from bond_terms)
        on "table" = 'bonds' and file = source_file and "row" = source_row
    where coalesce(issue_date, $day) <= $day
    order by check_name, issue_date, about, message
"""
# These move no figure, or are measured here on the day itself.
SAID_OTHERWISE = "cap_not_met holding_not_valued market_closed no_time_to_repayment same_event stale_price"
# Any other check is quoted in its own words.
WORDING = {
    "amount_gone": "No payment is known for {ids}, whose amount fell to zero this month.",
    "bounded_in_averages": "The averages count {ids} at a floor or cap on yields and spreads this month.",
    "fund_holds_nothing": "The fund held nothing for a time from {day}, and has no return for it.",
    "holding_before_first_price": "From {day}, {ids} had no market price for a time.",
    "holding_price_stale": "Returns from {day} on rest in part on old prices of {ids}.",
    "holdings_before_benchmark": "The fund's first holdings are taken as those of a later day, {day}.",
    "holdings_not_used": "The list of holdings of {day} is not used.",
    "list_differs_from_trades": "From {day}, the trades given do not explain every change in the holdings.",
    "no_spread": "No spread fits some of this month's prices of {ids}.",
    "no_yield": "No yield fits some of this month's prices of {ids}.",
    "price_jump": "The price of {ids} jumped this month.",
    "tender_without_price": "A tender for {ids} had no price, and is counted at the last one.",
    "trades_not_used": "Some trades, from {day}, are not used.",
    "unknown_convention": "The day count and coupon frequency of {ids} are assumed.",
}


def of_subject(frame: Frame, subject: Subject, day: date) -> list[str]:
    if subject.benchmark_id:
        return of_fund(frame, subject.id, subject.benchmark_id, day)
    return of_index(frame, subject.id, day) if len(frame(HAS_HOLDINGS)) else []


def of_index(frame: Frame, index_id: str, day: date) -> list[str]:
    """For a composite too."""
    held = frame(indices.HOLDINGS, index_id=index_id, day=day).query("weight > 0")
    issues = frame(ISSUES, day=day)
    return [
        *_of_bonds(frame, held, day, "index"),
        *_over_caps(frame, index_id, day, issues),
        *_worded(
            issues[
                ((issues["about"] == index_id) & ~issues["is_of_a_fund"]) | _in_month_of(issues, held, day)
            ]
        ),
    ]


def of_fund(frame: Frame, fund_id: str, benchmark_id: str, day: date) -> list[str]:
    """The fund's own, and then its benchmark's. funds.coverage_warnings says what could not be valued."""
    held = frame(HELD, id=fund_id, day=day)
    issues = frame(ISSUES, day=day)
    is_own = issues["is_of_a_fund"] & issues["message"].astype(str).str.startswith(f"{fund_id}: ")
    own = [*_of_bonds(frame, held, day, "fund"), *_worded(issues[is_own | _in_month_of(issues, held, day)])]
    own += _of_lists(frame, fund_id, day) if len(frame(HAS_SHARES)) else []
    return own + [f"Benchmark: {each}" for each in of_index(frame, benchmark_id, day) if each not in own]


def _of_lists(frame: Frame, fund_id: str, day: date) -> list[str]:
    sentences = [
        f"No holdings or trades were given after {DAY(given)}. What the bonds paid since is held as cash."
        for given in frame(LAST_GIVEN, id=fund_id, day=day)["day"].dropna()
        if day - given > OLD_HOLDINGS
    ]
    if len(lists := frame(PART_LISTS, id=fund_id, day=day)):
        listed, share = lists.iloc[0]
        earlier = lists["share"].iloc[1:]
        sentences.append(
            f"The holdings of {DAY(listed)} lack {WEIGHT(1 - share)} of the fund's bonds by value, which"
            " were not imported. The figures are those of the rest."
            + (f" Earlier lists lack up to {WEIGHT(1 - earlier.min())}." if len(earlier) else "")
        )
    return sentences


def _of_bonds(frame: Frame, held: pd.DataFrame, day: date, whole: str) -> list[str]:
    if held.empty:
        return []
    found = [_old_prices(held, day, whole), _old_curve(frame, held, day), _no_calls(frame, held)]
    return [each for each in found if each]


def _old_prices(held: pd.DataFrame, day: date, whole: str) -> str | None:
    dates = pd.to_datetime(held["quote_date"])
    market = held["currency"] + held["country"].where(held["security_type"] != "corporate", "")
    is_old = dates <= pd.Timestamp(day - WEEK)
    is_behind = dates < dates.groupby(market).transform("max")
    if held["weight"][is_behind].sum() >= MUCH_BEHIND:
        is_old |= is_behind
    if not is_old.any():
        return None
    oldest = dates[is_old].min().date()
    return (
        f"{WEIGHT(held['weight'][is_old].sum())} of the {whole} ({counted(int(is_old.sum()), 'bond')})"
        " is valued at old prices."
        f" The oldest is of {DAY(oldest)}, {counted((day - oldest).days, 'day')} earlier."
    )


def _old_curve(frame: Frame, held: pd.DataFrame, day: date) -> str | None:
    dates = frame(CURVES, day=day).merge(held, on="bond_id")["curve_date"]
    return f"Spreads and risk use an old yield curve, of {DAY(dates.min())}." if len(dates) else None


def _no_calls(frame: Frame, held: pd.DataFrame) -> str | None:
    terms = frame(CALLS)
    own = terms.merge(held[["bond_id"]])
    if own.empty or "has_call_schedule" not in own or own["has_call_schedule"].any():
        return None
    if len(own) < MANY_BONDS and terms["has_call_schedule"].any():
        return None
    return (
        "No call schedule was given for any of the corporate bonds. If some are callable, the yield to worst,"
        " the OAS and the durations are too high."
    )


def _over_caps(frame: Frame, index_id: str, day: date, issues: pd.DataFrame) -> list[str]:
    sentences = []
    unmet = issues[(issues["check_name"] == "cap_not_met") & (issues["about"] == index_id)]
    for caps in frame(CAPS, id=index_id).to_dict("records"):
        for kind, dimension in (("issuer", "parent"), ("country", "country")):
            if pd.isna(cap_pct := caps[f"{kind}_cap_pct"]):
                continue
            since = unmet["issue_date"][unmet["column"] == f"{kind}_cap_pct"]
            cause = "Weights drift between rebalances."
            if len(since):
                cause = f"The index has had too few names to meet its cap, first on {DAY(since.min())}."
            elif caps["cap_index_id"] != index_id:
                cause = f"The cap applies to {caps['cap_index_id']}, of which this index is a part."
            elif kind == "country" and caps["cap_exempts_top_rated"]:
                cause = "The cap spares top-rated and exempt countries."
            for name, weight in frame(LARGEST, id=index_id, day=day, dimension=dimension).to_numpy():
                if 100 * weight > cap_pct * (1 if len(since) else CAP_DRIFT):
                    shown = country_name(name) if kind == "country" else name
                    sentences.append(
                        f"{shown} is {WEIGHT(weight)} of the index, over its {kind} cap of {cap_pct:g}%."
                        f" {cause}"
                    )
    return sentences


def _in_month_of(issues: pd.DataFrame, held: pd.DataFrame, day: date) -> "pd.Series[bool]":
    is_earlier = pd.to_datetime(issues["issue_date"]) < pd.Timestamp(day.replace(day=1))
    return issues["about"].isin(held["bond_id"]) & ~is_earlier & ~issues["is_of_a_fund"]


def _worded(issues: pd.DataFrame) -> list[str]:
    """One sentence for each kind."""
    sentences = []
    for check, rows in issues[~issues["check_name"].isin(SAID_OTHERWISE.split())].groupby("check_name"):
        ids, first = list(dict.fromkeys(rows["about"].astype(str))), rows.iloc[0]
        named = ", ".join(ids[:MOST_NAMED]) + f" and {len(ids) - MOST_NAMED:,} more" * (len(ids) > MOST_NAMED)
        if check in WORDING:
            sentences.append(WORDING[str(check)].format(ids=named, day=DAY(first["issue_date"])))
        else:
            sentences.append(first["message"] + f" ({len(rows) - 1:,} more like it.)" * (len(rows) > 1))
    return sentences
