"""Releases of format 1 in which an earlier version got one day wrong. It stands until someone decides."""

import hashlib
import json
import shutil
from pathlib import Path
from types import SimpleNamespace

import pandas as pd
import pytest

from support.desk import Desk
from support.warehouse import write_input

KEPT = Path(__file__).with_name("format_1")
WRONG_DAY = "2024-02-07"


class Zeros:
    """Three zeros open at 68, 67 and 65, on par of 50, 50 and 50. The input now says 60 for the second."""

    def __init__(self):
        self.tables = {path.stem: pd.read_csv(path) for path in (KEPT / "input").glob("*.csv")}

    def prices(self, day):
        return (
            self.tables["prices"]
            .query(f"price_date == '{day}'")
            .sort_values("bond_id")
            .clean_price.to_numpy()
        )

    def write(self, folder):
        return write_input(folder, **self.tables)


def with_a_wrong_day(folder):
    """The last level is published as 102.6, and not as 102.5."""
    release = shutil.copytree(KEPT / "releases", folder, copy_function=shutil.copyfile) / "000002"
    levels = pd.read_parquet(release / "levels.parquet")
    levels.loc[
        levels.level_date.astype(str) == WRONG_DAY, ["level", "mtd_return_pct", "mtd_price_return_pct"]
    ] += 0.1
    levels.to_parquet(release / "levels.parquet")
    manifest = json.loads((release / "manifest.json").read_text())
    manifest["files"]["levels.parquet"]["sha256"] = hashlib.sha256(
        (release / "levels.parquet").read_bytes()
    ).hexdigest()
    (release / "manifest.json").write_text(json.dumps(manifest))
    (release / "manifest.sha256").write_text(
        hashlib.sha256((release / "manifest.json").read_bytes()).hexdigest()
    )
    return folder


@pytest.fixture(scope="module")
def upgrade(tmp_path_factory):
    folder = tmp_path_factory.mktemp("software")
    desk, market = Desk(folder, after=with_a_wrong_day(folder / "earlier")), Zeros()
    # With the upgrade comes a material correction of an earlier day: 1.5 on one of three bonds.
    prices = market.tables["prices"]
    prices.loc[(prices.bond_id == "Z3") & (prices.price_date == "2024-02-05"), "clean_price"] += 1.5
    found = desk.release(market, data_tests=True)
    market.tables["restatement_decisions"] = [
        {"restatement_id": decided, "decision": "recalculate", "reason": "Confirmed"}
        for decided in ("R3-unexplained", "R2-amount")
    ]
    return SimpleNamespace(market=market, found=found, decided=desk.release(market))


def test_the_wrong_day_is_put_down_to_software_and_stands(upgrade):
    rows = upgrade.found.restatements.query("release_number.isna()")
    assert rows.status.to_dict() == {"R3-price-2024-02-05": "recalculated", "R3-unexplained": "pending"}
    assert rows.impact_bp["R3-unexplained"] == pytest.approx(-10)
    assert "The cause is a change of software" in upgrade.found.notice
    assert list(upgrade.found.levels.level["UST"]) == pytest.approx(
        [100, 100.5, 101.25, 101.5 + 0.75, 102, 102.6]
    )


def test_decisions_reach_it_and_a_restatement_of_format_1(upgrade):
    assert set(upgrade.decided.restatements.status) == {"recalculated"}
    levels, par = upgrade.decided.levels.level["UST"], [50, 60, 50]
    values = [upgrade.market.prices(day.date()) @ par for day in levels.index]
    assert list(levels) == pytest.approx([100 * value / values[0] for value in values])
