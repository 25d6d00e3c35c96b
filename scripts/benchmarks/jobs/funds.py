"""Adds funds to a synthetic market, and reads their results."""

import time
from pathlib import Path

import duckdb

BENCHMARKS = (*["R3000FI"] * 3, *["R3000FI_IG"] * 2, "R3000FI_HY", "R1000FI", "WGBI", "WGBI_HEDGED", "UST")
BONDS_IN_MARKET_TO_FUND = 10
TRADES_A_DAY, TRADED_SHARE, CASH_SHARE = 10, 0.02, 0.02


def _choose(connection: duckdb.DuckDBPyConnection) -> int:
    """Ten funds, each with a tenth as many bonds as the market at every month-end.

    A fund picks from its benchmark first, and then from any other eligible bond.
    """
    connection.execute(
        """create temporary table funds as
        select 'FUND_' || number as portfolio_id, benchmark_id
        from unnest(?) with ordinality as given (benchmark_id, number)""",
        [BENCHMARKS],
    )
    [(alive,)] = connection.sql(
        "select count(*) / count(distinct rebalance_date) from bond_eligibility"
    ).fetchall()
    size: int = round(alive / BONDS_IN_MARKET_TO_FUND)
    connection.execute(f"""
        create temporary table chosen as
        select
            portfolio_id,
            bonds.rebalance_date as holding_date,
            bonds.bond_id,
            10000 * (100 + hash(portfolio_id, bonds.bond_id) % 400)::bigint as par
        from funds
        cross join (select rebalance_date, bond_id from bond_eligibility where is_eligible) as bonds
        left join (from index_constituents where index_id in {BENCHMARKS}) as members
            on funds.benchmark_id = members.index_id
            and bonds.rebalance_date = members.rebalance_date and bonds.bond_id = members.bond_id
        qualify row_number() over (
            partition by portfolio_id, holding_date
            order by members.bond_id is null, hash(portfolio_id, bonds.bond_id)
        ) <= {size};

        create temporary table lists as
        from chosen
        union all
        select portfolio_id, holding_date, 'CASH_USD', {CASH_SHARE} * sum(par) from chosen group by all;

        create temporary table days as
        select level_date, date_trunc('month', level_date)::date - 1 as holding_date,
            row_number() over (partition by holding_date order by level_date) as day_number,
            level_date = max(level_date) over (partition by holding_date) as is_last
        from (select distinct level_date from index_levels where index_id in {BENCHMARKS});

        -- Each day has other bonds, all of them held at both ends of the month.
        create temporary table trades as
        select portfolio_id, level_date as trade_date, bond_id,
            {TRADED_SHARE} * par * if(place % 2 = 0, 1, -1) as par
        from (
            select *, row_number() over (
                partition by portfolio_id, holding_date order by hash(bond_id, holding_date)
            ) as place
            from chosen
            semi join (
                select * replace (date_trunc('month', holding_date)::date - 1 as holding_date) from chosen
            ) using (portfolio_id, holding_date, bond_id)
        ) as kept
        join days using (holding_date)
        where (place - 1) // {TRADES_A_DAY} + 1 = day_number
        union all
        select portfolio_id, level_date, bond_id, par / 4 from lists
        join days using (holding_date)
        where bond_id = 'CASH_USD' and day_number = 10
    """)
    return size


def _write(connection: duckdb.DuckDBPyConnection, market: Path, **queries: str) -> dict[str, int]:
    connection.table("funds").write_csv(str(market / "portfolios.csv"))
    counts = {}
    for table, query in queries.items():
        file = str(market / f"{table}.parquet")
        connection.sql(query).write_parquet(file)
        [(counts[table],)] = duckdb.read_parquet(file).count("*").fetchall()
    return {"funds": len(BENCHMARKS), **counts}


def add_trades(warehouse: Path, market: Path) -> dict[str, int]:
    """Each fund has a list with cash at every month-end, trades every day, and a subscription a month."""
    with duckdb.connect(warehouse, read_only=True) as connection:
        size = _choose(connection)
        return {"bonds_a_fund": size} | _write(
            connection,
            market,
            portfolio_holdings="from lists order by holding_date, portfolio_id, bond_id",
            portfolio_trades="from trades order by trade_date, portfolio_id, bond_id",
        )


def add_daily_lists(warehouse: Path, market: Path) -> dict[str, int]:
    """The same funds, given as a whole list on every day."""
    with duckdb.connect(warehouse, read_only=True) as connection:
        size = _choose(connection)
        daily = """
            from lists
            union all
            select lists.portfolio_id, days.level_date, lists.bond_id,
                lists.par + if(trades.trade_date <= days.level_date, trades.par, 0)
            from lists
            join days on lists.holding_date = days.holding_date and not days.is_last
            left join trades on lists.portfolio_id = trades.portfolio_id and lists.bond_id = trades.bond_id
                and lists.holding_date = date_trunc('month', trades.trade_date)::date - 1
        """
        return {"bonds_a_fund": size} | _write(connection, market, portfolio_holdings=daily)


def lowest_coverage(warehouse: Path) -> float:
    with duckdb.connect(warehouse, read_only=True) as connection:
        [(share,)] = connection.sql(
            "select coalesce(min(covered_share), 0) from portfolio_returns"
        ).fetchall()
    return float(share)


def read_a_year(warehouse: Path) -> dict[str, float]:
    """The seconds in which a new connection reads a fund's last whole year, and the gap to its return."""
    found = {}
    for dimension in ("industry", "issuer", "bond"):
        with duckdb.connect(warehouse, read_only=True) as connection:
            [(month_end, active_pct)] = connection.sql(
                """select month_end, ytd_active_return_pct from portfolio_returns
                where portfolio_id = 'FUND_1'
                order by month(month_end) = 12 and is_whole_month desc, month_end desc limit 1"""
            ).fetchall()
            started = time.perf_counter()
            effects = connection.sql(
                f"""from portfolio_effects where portfolio_id = 'FUND_1' and month_end = '{month_end}'
                and period = 'year' and dimension = '{dimension}'"""
            ).df()
            found[dimension] = time.perf_counter() - started
        found["gap"] = max(found.get("gap", 0), abs(effects["total_pct"].sum() - active_pct))
    return found
