"""The floor: DuckDB copying the Parquet prices into a table, stored as the warehouse is."""

from pathlib import Path
from statistics import median
from time import perf_counter

import duckdb
import yaml

from groundrules.project import project_dir

COPIES = 3


def copy_prices(market: Path, scratch: Path) -> dict[str, float]:
    files = sorted((market / "prices").glob("*.parquet"))
    if not files:  # A small market has its prices in CSV.
        files = [scratch / "prices.parquet"]
        duckdb.read_csv(str(market / "prices.csv")).write_parquet(str(files[0]))
    profile = yaml.safe_load((project_dir() / "profiles.yml").read_text(encoding="utf-8"))
    output = profile["groundrules"]["outputs"]["local"]
    config = {name: value for name, value in output["config_options"].items() if "{{" not in str(value)}

    seconds, path = [], scratch / "floor.duckdb"
    for _ in range(COPIES):
        start = perf_counter()
        with duckdb.connect(path, config=config) as connection:
            for name, value in output["settings"].items():
                connection.execute(f"set {name} = '{value}'")
            copy = "create table prices as select * from read_parquet(?)"
            [(prices,)] = connection.execute(copy, [list(map(str, files))]).fetchall()
            connection.execute("checkpoint")
        seconds.append(perf_counter() - start)
        path.unlink()
    return {"seconds": median(seconds), "copies": COPIES, "prices": prices}
