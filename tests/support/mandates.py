"""The sample, with blends and the mandates of the manual."""

import shutil

from support.warehouse import ROOT

BLENDS = """index_id,component_id,weight,base_currency,cash_weight,cash_rate_id,spread_bp,reweighting
HALF,UST,0.5,,,,,
HALF,R3000FI,0.5,,,,,
OVERLAP,R3000FI,0.7,,,,,third_friday
OVERLAP,R3000FI_HY,0.3,,,,,
OVERLAP,UST,0,,,,,
WITH_CASH,UST,0.4,,0.1,FEDFUNDS,20,
WITH_CASH,R3000FI_IG,0.5,,,,,
DAILY,UST,0.4,,,,,daily
DAILY,R3000FI_IG,0.6,,,,,
NESTED,WGBI_IN_EUR_HEDGED,0.5,EUR,,,,
NESTED,OVERLAP,0.3,,,,,
NESTED,WGBI_LOCAL,0.2,,,,,
ALONE,WGBI_IN_EUR_HEDGED,1,EUR,,,,
GEARED,HALF,1.2,,-0.2,,,
HOLDS_GEARED,GEARED,1,,,,,
"""


def write(folder):
    shutil.copytree(ROOT / "sample", folder, dirs_exist_ok=True)
    add(folder, "custom_composites", BLENDS)
    return folder


def add(folder, table, text):
    """Gives a table of the sample one more file."""
    parts = folder / table
    parts.mkdir(exist_ok=True)
    if (first := folder / f"{table}.csv").exists():
        first.rename(parts / "0.csv")
    (parts / f"{len(list(parts.iterdir()))}.csv").write_text(text)
