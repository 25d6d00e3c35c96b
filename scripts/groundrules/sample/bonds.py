"""The columns that describe a bond and all that happens to it, whoever issues it."""

import numpy as np

from groundrules.sample.arrays import Array, Columns
from groundrules.sample.dates import NEVER

MAX_CALLS, MAX_STEPS = 4, 2
BLANK: dict[str, object] = {
    # Columns of the `bonds` table.
    **dict.fromkeys(("bond_id", "issuer_id", "name", "security_type", "currency", "country"), ""),
    "coupon_type": "fixed",
    "coupon_rate": 0.0,
    "coupon_frequency": "",
    "day_count": "",
    **dict.fromkeys(("announce_date", "issue_date", "accrual_start_date", "first_coupon_date"), NEVER),
    **dict.fromkeys(("maturity_date", "float_start_date", "original_maturity_date", "pik_end_date"), NEVER),
    **dict.fromkeys(("offering", "glic", "cobs"), ""),
    # What pricing needs.
    "kind": "government",
    "issuer": -1,
    "market": 0,
    "compounding": 2,
    "horizon": NEVER,  # When the market expects to be repaid.
    "end": NEVER,  # The first day with no price.
    "basis": 0.0,  # The bond's own yield over its issuer's curve.
    "extra_coupon": 0.0,  # What a conversion right is worth a year; for a floater, its margin.
    "is_floating": False,
    "step_dates": [NEVER] * MAX_STEPS,
    "step_sizes": [0.0] * MAX_STEPS,
    "call_dates": [NEVER] * MAX_CALLS,
    "call_prices": [100.0] * MAX_CALLS,
    # Size and events. `end_kind` redeems the whole bond on `end`; `part_kind` redeems some of it earlier.
    "amount": 0,
    "sinks": 0,  # Yearly instalments before the last, which is paid at maturity.
    "default_date": NEVER,
    "recovery": 0.0,
    "end_kind": "",
    "end_price": 100.0,
    "part_kind": "",
    "part_date": NEVER,
    "part_price": 100.0,
    "tap_date": NEVER,
}
TABLE_COLUMNS = list(BLANK)[: list(BLANK).index("kind")]
PRICING_COLUMNS = [
    *("coupon_rate", "issuer", "market", "compounding", "horizon", "basis", "extra_coupon", "is_floating"),
    *("step_dates", "step_sizes", "call_dates", "call_prices", "sinks", "default_date", "recovery"),
]


def new_bonds(count: int, **given: Array | str | int) -> Columns:
    bonds = {}
    for name, blank in BLANK.items():
        dtype = object if isinstance(blank, str) else np.asarray(blank).dtype
        shape = (count, len(blank)) if isinstance(blank, list) else (count,)
        bonds[name] = np.full(shape, given.pop(name, blank), dtype=dtype)
    if given:
        raise TypeError(f"Not columns of a bond: {sorted(given)}")
    return bonds


def round_coupon(rate: Array) -> Array:
    return np.clip(np.round(rate * 8) / 8, 0.125, 12.0)
