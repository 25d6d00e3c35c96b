"""What a BI tool asks of the finished file. Each query gets ids that make its answer as large as any."""

import json
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import Any

import duckdb

IDS_A_QUERY = 9
# Each query, and one that lists its parameters.
QUERIES = {
    "an index's history": (
        "select * from index_levels where index_id = ? order by level_date",
        "select index_id from index_levels group by index_id order by count(*) desc, hash(index_id)",
    ),
    "a month's constituents": (
        "select * from index_constituents where index_id = 'R3000FI' and rebalance_date = ?::date",
        """select month_end::varchar from index_monthly_returns where index_id = 'R3000FI'
        order by hash(month_end)""",
    ),
    "one day's holdings of the largest index": (
        "select * from index_holdings where index_id = ? and level_date = ?::date",
        """select index_id, level_date::varchar from index_analytics
        where index_id = (select arg_max(index_id, bond_count) from index_analytics)
        order by hash(level_date)""",
    ),
    "a year's holdings of the Treasury index": (
        "select * from index_holdings where index_id = 'UST' and level_date between ?::date and ?::date",
        """select min(level_date)::varchar, max(level_date)::varchar from index_levels where index_id = 'UST'
        group by year(level_date) order by count(*) desc, 1 limit 3""",
    ),
    "a bond's history": (
        "select * from bond_daily where bond_id = ? order by price_date",
        """select bond_id from intermediate.int_holdings group by bond_id
        order by count(distinct rebalance_date) desc, hash(bond_id)""",
    ),
}


def choose(warehouse: Path, folder: Path) -> list[str]:
    """Writes each query with its ids to a file, so that choosing them warms nothing in the timed process."""
    files = []
    with duckdb.connect(warehouse, read_only=True) as connection:
        for number, (name, (sql, candidates)) in enumerate(QUERIES.items()):
            ids = connection.sql(candidates).limit(IDS_A_QUERY).fetchall()
            path = folder / f"query_{number}.json"
            path.write_text(json.dumps({"name": name, "sql": sql, "ids": ids}), encoding="utf-8")
            files.append(str(path))
    return files


def run(warehouse: Path, file: Path) -> dict[str, Any]:
    query = json.loads(file.read_text(encoding="utf-8"))
    with duckdb.connect() as empty:  # The client's imports on first use are no part of a query.
        empty.sql("select ?", params=["warm"]).to_arrow_table()
    seconds, rows = [], []
    with duckdb.connect(warehouse, read_only=True) as connection:
        for parameters in query["ids"]:
            start = perf_counter()
            answer = connection.sql(query["sql"], params=parameters).to_arrow_table()
            seconds.append(perf_counter() - start)
            rows.append(len(answer))
    if not all(rows):
        raise LookupError(f"The query for {query['name']} found nothing for one of {query['ids']}.")
    return {
        "name": query["name"],
        "seconds": median(seconds),
        "first_seconds": seconds[0],
        "ids": len(rows),
        "rows": median(rows),
    }
