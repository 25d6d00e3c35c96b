"""A baseline's time counts only if its answers are ours."""

import pandas as pd


class DisagreementError(Exception):
    pass


def largest_gap(ours: pd.Series, theirs: pd.Series, tolerance: float) -> float:
    """The gap is relative for values above 1. A row that either side lacks is a disagreement too."""
    both = pd.concat({"ours": ours, "theirs": theirs}, axis=1)
    if both.empty:
        raise DisagreementError(f"There is no {ours.name} to compare.")
    gaps = (both["ours"] - both["theirs"]).abs() / both["ours"].abs().clip(lower=1)
    wrong = both[~(gaps <= tolerance)]
    if len(wrong):
        raise DisagreementError(
            f"{ours.name} differs by more than {tolerance:g} in {len(wrong):,} of {len(both):,} rows:\n"
            f"{wrong.head(10).to_string(float_format='{:.10f}'.format)}"
        )
    return float(gaps.max())
