"""The tables of a release and their columns, in format 2.

Every later version must open every format, so tables and columns are only ever added. What a release lacks
reads as empty.
"""

from dataclasses import dataclass
from functools import cache

from groundrules.inputs import spec

FORMAT_VERSION = 2
MANIFEST = "manifest.json"
MANIFEST_HASH = "manifest.sha256"
NOTICE = "notice.txt"
NOTICE_LEVELS = "notice_levels.csv"
RESULTS_FILE = "results.duckdb"


@dataclass(frozen=True)
class Table:
    """With a key, a release holds the rows that changed, and a row stands until a later release replaces or
    withdraws it. Without one, a release only adds rows."""

    name: str
    columns: dict[str, str]
    key: tuple[str, ...] = ()
    is_public: bool = False
    day: str | None = None  # In an input table that is too large to compare whole, the column of its days.

    @property
    def stored_columns(self) -> dict[str, str]:
        return self.columns | ({"is_withdrawn": "boolean"} if self.key else {})

    @property
    def path(self) -> str:
        return f"{self.name}.parquet" if self.is_public else f"basis/{self.name}.parquet"


def _table(name: str, columns: str, key: int = 0, *, is_public: bool = False) -> Table:
    """Columns are `name:type`, where a double needs no type. The first `key` of them identify a row."""
    types = {column.partition(":")[0]: column.partition(":")[2] or "double" for column in columns.split()}
    return Table(name, types, tuple(types)[:key], is_public)


_PARTS = " ".join(
    f"{period}_{part}_return_pct"
    for period in ("daily", "mtd")
    for part in ("price", "coupon", "principal", "reinvestment", "currency")
)
_HOLDING = "currency:text par dirty_price market_value weight"

TABLES = {
    table.name: table
    for table in (
        _table(
            "indices",
            "index_id:text name:text ticker:text family:text parent_id:text currency:text is_hedged:boolean"
            " is_ours:boolean status:text",
            key=1,
            is_public=True,
        ),
        _table(
            "levels",
            f"index_id:text level_date:date level daily_return_pct mtd_return_pct {_PARTS}"
            " mtd_local_return_pct daily_inflation_return_pct mtd_inflation_return_pct",
            key=2,
            is_public=True,
        ),
        _table(
            "analytics",
            "index_id:text level_date:date bond_count:integer par market_value coupon_pct average_life_years"
            " yield_pct yield_to_worst_pct macaulay_duration modified_duration convexity dv01"
            " average_quality_score average_quality:text duration_to_worst real_yield_pct discount_margin_bp",
            key=2,
            is_public=True,
        ),
        _table("constituents", f"index_id:text rebalance_date:date bond_id:text {_HOLDING}", is_public=True),
        _table(
            "changes",
            "index_id:text rebalance_date:date bond_id:text change:text reason:text detail:text currency:text"
            " par_before par_after",
            is_public=True,
        ),
        _table(
            "previews",
            f"preview_date:date index_id:text bond_id:text rebalance_date:date is_fixed:boolean {_HOLDING}",
            is_public=True,
        ),
        _table(
            "restatements",
            "restatement_id:text cause:text category:text restatement_date:date description:text impact_bp"
            " impact_index_id:text largest_impact_bp largest_impact_index_id:text index_count:integer"
            " is_material:boolean guideline:text action:text status:text decision:text reason:text"
            " decided_by:text is_overruled:boolean needs_notice:boolean",
            key=1,
            is_public=True,
        ),
        _table(
            "restatement_details",
            "restatement_id:text subject:text profile_id:text field:text value_date:date published_value:text"
            " corrected_value:text input_rows:text",
            is_public=True,
        ),
        _table(
            "restatement_indices",
            "restatement_id:text index_id:text first_date:date last_date:date impact_bp",
            key=2,
            is_public=True,
        ),
        # issued_in is the release that has these constituents. Their changes are in that release or, if
        # later, the previous rebalance's.
        _table(
            "constituent_sets",
            "index_id:text rebalance_date:date level_date:date checksum issued_in:integer",
            key=2,
        ),
        # The previews that have been issued.
        _table("preview_sets", "index_id:text preview_date:date", key=2),
        # Each bond's par and classification at each rebalance.
        _table(
            "profiles",
            "profile_id:text rebalance_date:date bond_id:text universe:text par phase_in_factor"
            " issuer_id:text equity_parent_id:text country:text currency:text module:text size_index:text"
            " icb_industry:text glic:text cobs:text value_share quality_score:integer life_months:integer"
            " clean_price was_investment_grade:boolean",
            key=3,
        ),
        # Only the days of prices whose checksum differs are compared.
        _table("day_checksums", "input:text day:date checksum:text", key=2),
        # Each rebalance's fixing date and markets, and the share that each partial redemption took.
        _table("facts", "kind:text subject:text fact_date:date end_date:date value:text", key=3),
        # How far the software's figures are from published ones that stand.
        _table("impacts", "restatement_id:text index_id:text level_date:date part:text impact", key=4),
    )
}

# Format 1 kept the prices used, each day's whole, in place of the input.
FORMAT_1_PRICES = _table("prices", "price_date:date bond_id:text clean_price")

# No published figure depends on these.
NOT_KEPT = ("identifiers", "official_levels", "restatement_decisions")


def private_inputs() -> list[str]:
    """A fund is its owner's business: nothing that is published may come from these."""
    return [name for name, table in spec.tables().items() if table.meta.get("is_private")]


@cache
def input_tables() -> dict[str, Table]:
    """How a release keeps each table of the input specification."""
    return {
        name: Table(
            f"input_{name}",
            {column.name: column.data_type for column in table.columns},
            tuple(table.key),
            day=table.meta.get("daily_key"),
        )
        for name, table in spec.tables().items()
        if name not in (*NOT_KEPT, *private_inputs())
    }
