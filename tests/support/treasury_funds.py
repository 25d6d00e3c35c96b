"""Invented funds of real Treasuries, all against UST."""

TABLES = {
    "portfolios": "portfolio_id,benchmark_id\nCLOSED,UST\nMATURES,UST\nLOTS,UST\nAUCTION,UST",
    "portfolio_holdings": """portfolio_id,holding_date,bond_id,par,lot_id
        CLOSED,2021-12-31,91282CDJ7,10000000,
        CLOSED,2022-03-15,91282CDJ7,0,
        MATURES,2021-12-31,9128286C9,10000000,
        MATURES,2021-12-31,912810TB4,10000000,
        LOTS,2021-12-31,912810TB4,5000000,A
        LOTS,2021-12-31,912810TB4,5000000,B
        AUCTION,2022-01-31,CASH_USD,10000000,""",
    "portfolio_trades": """portfolio_id,trade_date,bond_id,par,price
        AUCTION,2022-02-09,91282CDY4,10000000,99.75""",
}
