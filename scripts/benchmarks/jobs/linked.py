"""Copies a synthetic market without its inflation-linked bonds and floaters."""

from pathlib import Path

import duckdb

IS_LINKED = "inflation_id is not null or rate_id is not null"


def leave_out(market: Path, copy: Path) -> dict[str, int]:
    """Gives the number of bonds that were left out, and of all bonds."""
    bonds = duckdb.read_csv(str(market / "bonds.csv"), all_varchar=True)
    linked = bonds.filter(IS_LINKED).select("bond_id")
    for file in [*market.glob("*.csv"), *market.glob("*/*.parquet")]:
        is_parquet, target = file.suffix == ".parquet", copy / file.relative_to(market)
        if file.stem != "inflation":
            rows = (
                duckdb.read_parquet(str(file)) if is_parquet else duckdb.read_csv(str(file), all_varchar=True)
            )
            if "bond_id" in rows.columns:
                rows = rows.join(linked, "bond_id", how="anti")
            target.parent.mkdir(parents=True, exist_ok=True)
            if "price_date" in rows.columns:
                rows = rows.order("price_date")
            (rows.write_parquet if is_parquet else rows.write_csv)(str(target))
    return {"linked_bonds": len(linked), "bonds": len(bonds)}
