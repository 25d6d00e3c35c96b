"""One row of the results, and how its figures are written."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Row:
    against: str
    ours: str
    theirs: str = ""
    ratio: str = ""
    target: str = ""
    is_met: bool | None = None
    note: str = ""
    figures: dict[str, Any] = field(default_factory=dict)


def duration(seconds: float) -> str:
    if seconds < 1:
        return f"{1000 * seconds:.0f} ms"
    return f"{seconds:.1f} s" if seconds < 1000 else f"{seconds:,.0f} s"


def size(count: float) -> str:
    return f"{count / 1e9:.2f} GB" if count >= 1e8 else f"{count / 1e6:.1f} MB"


def at_most(against: str, ours: float, theirs: float, times: int, note: str, **figures: Any) -> Row:
    """We may take so many times as long."""
    ratio = ours / theirs
    figures |= {"our_seconds": ours, "their_seconds": theirs, "ratio": ratio}
    words = f"{ratio:.1f} times as long", f"at most {times} times"
    return Row(against, duration(ours), duration(theirs), *words, ratio <= times, note, figures)


def faster(against: str, ours: float, theirs: float, times: int, note: str, **figures: Any) -> Row:
    """We must be so many times faster."""
    ratio = theirs / ours
    figures |= {"our_seconds": ours, "their_seconds": theirs, "ratio": ratio}
    outcome = f"{ratio:.1f} times faster" if ratio >= 1 else f"{1 / ratio:.1f} times slower"
    words = outcome, f"at least {times} times faster"
    return Row(against, duration(ours), duration(theirs), *words, ratio >= times, note, figures)
