"""A return by effect, for an index or a fund."""

from collections.abc import Mapping
from typing import Any

from groundrules.dashboard import charts
from groundrules.formats import heading
from groundrules.reports.attribution import EFFECTS

# Less than this is the rounding of a sum.
NOTHING = 1e-9


def waterfall(values: Mapping[Any, Any], total: str) -> None:
    """An effect that is zero, such as currency in a fund of one currency, is left out."""
    charts.waterfall({heading(name): values[name] for name in EFFECTS if abs(values[name]) > NOTHING}, total)
