"""A release that calls a correction recalculated has its levels, and makes up for one of 0.2.0 that had not.

The kept releases of format 2 have that fault twice. Release 5 is the first after the upgrade. Before
release 6, two prices are swapped, two equal ones are changed alike, and the input loses its last two days.
"""

import json
import lzma
import shutil
from pathlib import Path
from types import SimpleNamespace

import duckdb
import pandas as pd
import pytest

from groundrules.errors import GroundrulesError
from groundrules.releases.publish import publish
from support.desk import Desk
from support.publishing import contents, query, run_publish
from support.warehouse import Warehouse, write_input

KEPT = Path(__file__).with_name("format_2")
FAULTY = {f"R2-price-2024-02-{day}" for day in ("06", "08")} | {f"R4-price-2024-02-{day}" for day in (13, 15)}
LAST_DAY = "2024-05-08"


class Zeros:
    """Three zeros of equal par. After the kept input, Z1 and Z2 gain 0.05 a day, and Z3 stays at 67."""

    def __init__(self):
        self.tables = {path.stem: pd.read_csv(path) for path in (KEPT / "input").glob("*.csv")}
        self.prices = self.tables["prices"].pivot(index="price_date", columns="bond_id", values="clean_price")
        for day in pd.bdate_range("2024-03-06", LAST_DAY):
            last = self.prices.iloc[-1]
            self.prices.loc[str(day.date())] = [last.Z1 + 0.05, last.Z2 + 0.05, 67]
        self.tables["custom_indices"] = [
            {"index_id": "TO_2033", "parent_id": "UST", "max_maturity_date": "2033-01-01"}
        ]
        self.last_day = LAST_DAY

    def levels(self):
        """UST holds all three, and UST_7_10 the first two. BLEND goes back to half of each every day."""
        values = pd.DataFrame({"UST": self.prices.sum(axis=1), "UST_7_10": self.prices.Z1 + self.prices.Z2})
        values["BLEND"] = (1 + values.pct_change().fillna(0).mean(axis=1)).cumprod()
        return 100 * values / values.iloc[0]

    def write(self, folder):
        prices = self.prices[: self.last_day].stack().rename("clean_price").reset_index()
        return write_input(folder, **self.tables | {"prices": prices.assign(source="synthetic")})


def with_the_results_of_0_2_0(releases):
    results = releases / "results.duckdb"
    results.write_bytes(lzma.decompress((KEPT / "results.duckdb.xz").read_bytes()))
    (releases / ".results.stamp").write_text(f"{results.stat().st_size} {results.stat().st_mtime_ns} False")


@pytest.fixture(scope="module")
def story(tmp_path_factory):
    folder = tmp_path_factory.mktemp("says")
    desk, first, second = Desk(folder, after=KEPT / "releases"), Zeros(), Zeros()
    with_the_results_of_0_2_0(desk.releases)
    upgraded = desk.release(first, data_tests=True)
    before = shutil.copytree(desk.releases, folder / "before")

    swapped = ["2024-02-20", "2024-02-22"]
    second.prices.loc[swapped, "Z3"] = second.prices.loc[swapped[::-1], "Z3"].to_numpy()
    second.prices.loc[["2024-04-09", "2024-04-10"], "Z3"] = 57
    second.last_day = "2024-05-06"
    second.tables["bonds"] = second.tables["bonds"].assign(lot_size=5000, min_piece=100_000)
    scenario = {"scenario_id": "MINE", "tenor_years": 5, "rate_move_bp": 30, "not_read": "x"}
    write_input(folder / "input" / "rules", scenarios=[scenario])
    corrected = desk.release(second)
    return SimpleNamespace(
        first=first, second=second, upgraded=upgraded, corrected=corrected, before=before, after=desk.releases
    )


@pytest.fixture
def site(story, tmp_path):
    """The warehouse and the releases, just before release 6."""
    warehouse = Path(shutil.copy(story.corrected.warehouse.path, tmp_path))
    return SimpleNamespace(warehouse=warehouse, releases=shutil.copytree(story.before, tmp_path / "releases"))


def alter(warehouse, statements):
    with duckdb.connect(warehouse) as db:
        db.execute(statements)


def assert_has(releases, market):
    """The published levels are the market's, and so are the levels and prices of the results file."""
    results = Warehouse(releases / "results.duckdb")
    for table in ("index_levels", "published_levels where is_current"):
        levels = results.frame(f"from {table}").pivot(index="level_date", columns="index_id", values="level")
        expected = market.levels()
        assert levels[expected.columns].to_numpy() == pytest.approx(expected.to_numpy(), rel=1e-12)
    prices = results.frame("from bond_daily").pivot(
        index="price_date", columns="bond_id", values="clean_price"
    )
    assert prices.to_numpy() == pytest.approx(market.prices.to_numpy(), rel=1e-12)


def issued(step):
    return pd.read_parquet(step.folder / "restatements.parquet").set_index("restatement_id")


def test_what_0_2_0_only_called_recalculated_is_reissued_under_its_own_id(story):
    rows = issued(story.upgraded)
    assert rows.status.to_dict() == dict.fromkeys(FAULTY, "recalculated") | {
        "R3-unexplained": "resolved",
        "R5-new_index": "no_effect",
    }
    assert set(rows.cause[list(FAULTY)]) == {"price"}
    assert_has(story.before, story.first)
    # 0.5 more on one of three bonds that opened at 200 together.
    assert (rows.impact_bp["R2-price-2024-02-06"], rows.index_count["R2-price-2024-02-06"]) == (
        pytest.approx(25),
        3,
    )
    levels = pd.read_csv(story.upgraded.folder / "notice_levels.csv").query("index_id == 'UST'")
    assert list(levels.level_date) == [f"2024-02-{day:02}" for day in (6, 8, 13, 15)]
    assert list(levels.level_after - levels.level_before) == pytest.approx([0.25, -0.25, 0.125, -0.125])
    for words in (
        "from 69 to 69.5. Release 2 called this recalculated, but a fault of the software left its figures",
        "Withdrawn. This difference is gone, or has been traced to a correction in this notice.",
    ):
        assert words in story.upgraded.notice
    assert contents(KEPT / "releases").items() <= contents(story.after).items()


def test_swapped_prices_and_prices_changed_alike_are_recalculated_and_nothing_is_reissued_twice(story):
    days = ("02-20", "02-22", "04-09", "04-10")
    expected = {f"R6-price-2024-{day}": "recalculated" for day in days} | {"R6-history": "pending"}
    assert issued(story.corrected).status.to_dict() == expected
    assert_has(story.after, story.second)


def test_days_that_the_input_has_lost_stand_and_hold_the_release(story):
    step = story.corrected
    lost = "level_date > '2024-05-06' and index_id != 'BLEND'"  # That one chains through April's correction.
    assert len(step.levels.query(lost)) == 2 * 4
    pd.testing.assert_frame_equal(step.levels.query(lost), story.upgraded.levels.query(lost))
    assert step.warehouse.value("select max(price_date)::text from bond_daily") == LAST_DAY
    holds = json.loads((step.folder / "manifest.json").read_text())["holds"]
    assert ("history_vanishes", "UST", "2024-05-07") in [
        (h["check"], h["index_id"], h["date"]) for h in holds
    ]


def test_a_new_scenario_or_lot_size_is_no_restatement_and_holds_nothing(story):
    warehouse = story.corrected.warehouse
    assert warehouse.value("select count(*) from input_rules where seed = 'scenarios'") == 1
    assert warehouse.rows("from intermediate.int_holds where file like '%scenarios%'") == []
    assert set(story.corrected.restatements.query("release_number.isna()").cause) == {"price", "history"}


def test_a_recalculation_that_the_levels_do_not_show_is_refused(site):
    """As if the build had kept April. The swap in February is shown, and is not named."""
    alter(
        site.warehouse,
        """update index_levels set level = old.level, mtd_return_pct = old.mtd_return_pct
        from groundrules_releases.levels as old
        where index_levels.index_id = old.index_id and index_levels.level_date = old.level_date
            and month(old.level_date) = 4""",
    )
    before = contents(site.releases)
    done = run_publish(site.warehouse, site.releases, "--accept", "No reason is good enough")
    assert done.returncode == 1 and contents(site.releases) == before
    assert "R6-price-2024-04-09 should move" in done.stderr and "--full-refresh" in done.stderr
    assert "R6-price-2024-02" not in done.stderr


def test_a_column_of_a_custom_index_that_is_not_read_holds_the_release(site):
    done = run_publish(site.warehouse, site.releases)
    assert done.returncode == 1 and not (site.releases / "000006").exists()
    assert (
        '- custom_indices.csv, row 2: The column "max_maturity_date" has values and is not read'
        in done.stderr
    )


def test_the_results_file_of_0_2_0_is_replaced_even_with_nothing_new(site, story):
    publish(site.warehouse, site.releases)
    with_the_results_of_0_2_0(site.releases)
    results = site.releases / "results.duckdb"
    digest = (site.releases / "000006" / "manifest.sha256").read_text().split()[0]
    last = f"set release_number = 6, manifest_sha256 = '{digest}' where release_number = 4"
    alter(results, f"update groundrules_releases.releases {last}")
    assert query(results, "from groundrules_input.prices")

    assert not publish(site.warehouse, site.releases).is_new
    assert_has(site.releases, story.second)
    assert query(results, "from information_schema.tables where table_schema = 'groundrules_input'") == []


@pytest.mark.parametrize("was_refreshed", [False, True])
def test_a_month_of_the_results_file_is_written_again_after_a_full_refresh(site, was_refreshed):
    """January has its fingerprint of before, and other rows, as only a fault could give it."""
    alter(
        site.warehouse,
        "update intermediate.int_bond_analytics set clean_price = 1 where price_date = '2024-01-31';"
        + "update groundrules_releases.last_refresh set build_id = 'another'" * was_refreshed,
    )
    publish(site.warehouse, site.releases)
    lowest = "select min(clean_price) from bond_daily where price_date = '2024-01-31'"
    assert query(site.releases / "results.duckdb", lowest) == [(1 if was_refreshed else 65,)]


def test_no_view_of_the_users_stops_the_results_file(site, tmp_path):
    (tmp_path / "mine.csv").write_text("a\n1\n")
    alter(
        site.warehouse,
        f"""
        create view of_a_file as from read_csv('{tmp_path / "mine.csv"}');
        create table changing as select 1 as a; create view of_a_column as select a from changing;
        comment on column of_a_column.a is 'Mine'; alter table changing rename a to b;
        create macro twice(x) as 2 * x; create view of_a_macro as select twice(level) from index_levels;
        create view of_raw_prices as from groundrules_input.prices;
        create view "it's ""good"" too" as select count(*) from changing;
        create table portfolio_notes as select 1
        """,
    )
    (tmp_path / "mine.csv").unlink()
    said = []
    publish(site.warehouse, site.releases, said.append)
    assert sorted(line.split()[2] for line in said) == [
        "of_a_column",
        "of_a_file",
        "of_a_macro",
        "of_raw_prices",
    ]
    results = site.releases / "results.duckdb"
    assert query(results, """from "it's ""good"" too", (select max(release_number) from releases)""") == [
        (1, 6)
    ]
    assert query(results, "from duckdb_tables() where table_name = 'portfolio_notes'") == []


def test_a_warehouse_of_an_earlier_version_is_refused(site):
    alter(site.warehouse, "drop table groundrules_releases.relations")
    with pytest.raises(GroundrulesError, match="An earlier version built this warehouse"):
        publish(site.warehouse, site.releases)
