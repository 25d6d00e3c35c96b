from pathlib import Path

import pandas as pd
import pytest
from typer.testing import CliRunner

from groundrules.cli import app
from groundrules.errors import GroundrulesError
from groundrules.importers.sources import SOURCES
from groundrules.inputs.checks import check_folder
from support.warehouse import write_input

IMPORTS = {
    "mspd": (["mspd.prn"], {}),
    "fiscaldata": (["fiscal_auctions.csv", "fiscal_statement.csv", "fiscal_buybacks.csv"], {}),
    "treasury-curve": (["treasury_curve.csv"], {}),
    "gsw": (["gsw.csv"], {}),
    "mof": (["mof.csv"], {}),
    "nyfed": (["soma.csv"], {}),
    "fedinvest": (["fedinvest.csv"], {"date": ("2024-03-28",)}),
    "fred": (["fred.csv", "RU1000VTR.csv"], {}),
    "dmo": (["dmo.xml", "dmo_issuance.csv", "dmo_prices.csv"], {}),
    "boe": (["boe.csv", "boe_purchases.csv"], {}),
    "ecb": (["ecb_rate.csv", "ecb_fx.csv", "ecb_curve.csv"], {}),
    "eonia": (["eonia.csv"], {}),
    "tradeweb": (["tradeweb.csv"], {}),
    "ftse-russell": (["ftse.csv"], {}),
    "yahoo": (["yahoo.csv"], {"component_id": "X_TR"}),
    "gleif": (["gleif_rr.csv", "gleif_lei.csv"], {}),
    "ishares": (["ishares_r2000.csv", "ishares_r1000.csv", "ishares_bonds.csv"], {}),
    "nport": (["nport.xml"], {"portfolio_id": "FUND", "benchmark_id": "UST"}),
}
RATES = "rate_id rate_date rate"


def test_every_source_leaves_a_valid_folder_that_a_second_import_does_not_change(bench):
    assert IMPORTS.keys() == SOURCES.keys()
    for source, (files, options) in IMPORTS.items():
        bench.run(source, *files, **options)
        assert any(counts.added for counts in bench.report.tables.values())
    assert check_folder(bench.folder).errors == []
    before = bench.snapshot()
    for source, (files, options) in IMPORTS.items():
        for replace in (False, True):
            bench.run(source, *files, **options, replace=replace)
            assert not any(counts.added or counts.updated for counts in bench.report.tables.values())
    assert bench.snapshot() == before


@pytest.mark.parametrize("source", IMPORTS)
def test_every_other_layout_is_refused(bench, source):
    own, options = IMPORTS[source]
    junk = {
        "empty": b"",
        "page": b"<!DOCTYPE html><p>Denied",
        "binary": bytes(range(256)),
        "zip": b"PK\x03\x04cut",
    }
    for name, content in junk.items():
        (bench.root / name).write_bytes(content)
    others = {file for files, _ in IMPORTS.values() for file in files} - {
        *own,
        source == "dmo" and "tradeweb.csv",
    }
    for file in [*others, *(bench.root / name for name in [*junk, "absent"])]:
        with pytest.raises(GroundrulesError, match=Path(file).name):
            bench.run(source, file, **options)
    assert not bench.folder.exists()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (('"7.2"', '"7,2"'), "row 3: .* is '7,2', which is not a number"),
        (('"7.2"', '"inf"'), "row 3: .* not a number"),
        (("02 Jan 98", "02/01/98"), "row 3: Date is '02/01/98', which is not a date"),
        ((',"7.2"', ""), "row 3: there are 1 cells, not 2"),
    ],
)
def test_a_bad_cell_in_any_file_stops_the_whole_import(bench, change, message):
    with pytest.raises(GroundrulesError, match=message):
        bench.run("boe", "boe.csv", bench.edited("boe.csv", change))
    assert not bench.folder.exists()


@pytest.mark.parametrize(
    "name", ["Cash Rates.csv", "cash_rates.xlsx", "cash_rates.parquet", "cash_rates/mine.tsv"]
)
def test_the_users_rows_win_and_their_files_stay_as_they_are(bench, name):
    path = bench.folder / name
    path.parent.mkdir(parents=True)
    frame = pd.DataFrame(
        {"Rate ID": ["sonia"], "Rate Date": [pd.Timestamp("2024-03-28")], "Rate": [5.25], "Desk": "a"}
    )
    if path.suffix in (".csv", ".tsv"):
        separator = ";" if path.suffix == ".csv" else "\t"
        frame.to_csv(path, index=False, sep=separator, decimal=",", date_format="%d/%m/%Y", encoding="utf-16")
    else:
        (frame.to_excel if path.suffix == ".xlsx" else frame.to_parquet)(path, index=False)
    before = path.read_bytes()
    output = bench.run("boe", "boe.csv", replace=True)
    assert path.read_bytes() == before
    assert bench.rows("cash_rates", RATES) == ["SONIA 1998-01-02 7.2", "SONIA 2024-03-28 5.25"]
    assert f"row 2 (SONIA 2024-03-28): rate is 5.1, not 5.25. Kept {name}, row" in output


def test_a_revised_value_replaces_an_earlier_import_only_on_request(bench):
    bench.run("boe", "boe.csv")
    revised = bench.edited("boe.csv", ('"5.1"', '"5.15"'), ("02 Jan 98", "05 Jan 98"))
    assert "add --replace" in bench.run("boe", revised)
    assert bench.rows("cash_rates", "rate") == ["5.1", "7.2", "7.2"]
    assert "1 updated" in bench.run("boe", revised, replace=True)
    assert bench.rows("cash_rates", "rate") == ["5.15", "7.2", "7.2"]


def test_a_file_that_contradicts_itself_gives_neither_value(bench):
    bench.run("eonia", bench.edited("eonia.csv", ("2-4-2019", "3-4-2019;1;0.2\n2-4-2019")))
    assert bench.rows("cash_rates", RATES) == ["EONIA 2019-04-02 0"]
    assert bench.left_out("different rows") == [2, 3]


def test_a_cusip_finds_the_users_isin_and_a_price_without_priority_has_the_first(bench):
    write_input(
        bench.folder,
        bonds="""isin,issuer_id,security_type,currency,country,coupon_type,coupon_rate,issue_date,maturity_date
            US912000E120,UST,government,USD,US,fixed,1.125,2020-03-02,2027-02-28""",
        prices="price_date,bond_id,clean_price\n2024-03-28,US912000E120,91.125",
    )
    assert "accrual_start_date is 2020-02-29, not 2020-03-02" in bench.run("mspd", "mspd.prn")
    assert "1 added, 1 already there" in bench.run("fedinvest", "fedinvest.csv", date=("2024-03-28",))
    for table in ("bonds", "amounts", "prices"):
        assert [bond for bond in bench.rows(table, "bond_id") if "E12" in bond] == ["US912000E120"]


def test_an_imported_file_keeps_edits_and_is_not_rewritten_over_an_added_column(bench):
    write_input(bench.folder / "cash_rates", boe="rate_id,rate_date,rate,comment\nSONIA,2001-02-03,6,checked")
    before = bench.snapshot()
    with pytest.raises(GroundrulesError, match="Give it another name"):
        bench.run("boe", "boe.csv")
    assert bench.snapshot() == before
    write_input(bench.folder / "cash_rates", boe="rate_id,rate_date,rate\nSONIA,2001-02-03,6")
    bench.run("boe", "boe.csv")
    assert bench.rows("cash_rates", "rate") == ["5.1", "6", "7.2"]


def test_a_table_that_cannot_be_read_stops_the_import(bench):
    write_input(bench.folder, cash_rates="rate_id,rate_date,rate\nSONIA,someday,6")
    with pytest.raises(GroundrulesError, match=r"(?s)already in .*cash_rates\.csv, row 2"):
        bench.run("boe", "boe.csv")


@pytest.mark.parametrize("is_first_import", [True, False])
def test_a_failed_write_leaves_no_trace(bench, monkeypatch, is_first_import):
    if not is_first_import:
        bench.run("dmo", bench.edited("dmo.xml", ("GB00TEST", "GB00OLDS")))
    before, replace = bench.snapshot(), Path.replace

    def fail_on_the_second_table(path, target):
        if target.parent.name == "amounts":
            raise OSError("No space left on device")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", fail_on_the_second_table)
    with pytest.raises(GroundrulesError, match="No space left"):
        bench.run("dmo", "dmo.xml")
    assert bench.snapshot() == before


def test_an_import_may_not_add_an_error_but_need_not_mend_one(checked_bench):
    bench = checked_bench
    write_input(bench.folder, defaults="bond_id,default_date\nUNKNOWN,2024-01-02")
    before = bench.snapshot()
    with pytest.raises(GroundrulesError, match=r"(?s)would then fail.*maturity_date") as refusal:
        bench.run("dmo", bench.edited("dmo.xml", ("2030-01-31", "2019-01-31")))
    assert "UNKNOWN" not in str(refusal.value)
    assert bench.snapshot() == before
    bench.run("dmo", "dmo.xml")
    assert len(bench.rows("bonds", "bond_id")) == 5


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ("fedinvst", {}, "Did you mean fedinvest"),
        ("mspd", {"date": ("2024-01-02",)}, "mspd doesn't take --date"),
        ("boe", {"rate_id": "A", "index_id": "B"}, "only one of"),
        ("boe", {"component_id": "A", "currency": "sterlng"}, "--currency can't be"),
        ("ishares", {"size_index": "R3000"}, "--size-index can't be"),
    ],
)
def test_a_wrong_source_or_option_is_named(bench, source, options, message):
    with pytest.raises(GroundrulesError, match=message):
        bench.run(source, "boe.csv", **options)


def test_the_command(bench):
    arguments = ["import", "yahoo", str(bench.file("yahoo.csv")), "--into", str(bench.folder)]
    result = CliRunner().invoke(app, [*arguments, "--component-id", "X_TR", "--currency", "GBP"])
    assert result.output.startswith(
        "component_levels: 2 added, 0 already there (component_levels/yahoo.csv)\nLeft out 1"
    )
    assert bench.rows("component_levels", "component_id currency") == ["X_TR GBP"] * 2
