"""`groundrules export`, read back with other libraries than those that wrote the files."""

import csv
from datetime import date, datetime

import duckdb
import openpyxl
import pytest

from support.warehouse import ROOT

DAY = date(2026, 6, 17)
TEXTS = [
    "=HYPERLINK(A1)",
    "{=1+1}",
    "+1",
    "@SUM(A1)",
    "037833100",
    "1E5",
    "2030-01-01",
    "https://example.com",
    "<r><t>x</t></r>",
    'Ørsted, "B"\n第二',
]


def csv_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def parquet_rows(path):
    return duckdb.sql("from read_parquet($1)", params=[str(path)]).to_arrow_table().to_pylist()


def workbook_cells(path):
    head, *rows = openpyxl.load_workbook(path)["Holdings"].iter_rows()
    return [{name.value: cell for name, cell in zip(head, row, strict=True)} for row in rows]


def test_an_export_has_the_months_bonds_at_the_days_prices(command, sample):
    done = command("export", "EGBI", "new/wgbi.parquet", "--date", DAY)
    rows = parquet_rows(done.file)
    chosen = sample.rows(
        "select bond_id from index_constituents where index_id = 'EGBI' and rebalance_date = '2026-05-31'"
    )
    value = sample.value(
        "select market_value from index_analytics where index_id = 'EGBI' and level_date = ?", DAY
    )
    assert done.out == f"Wrote {len(chosen)} bonds of EGBI on {DAY} to new/wgbi.parquet\n"
    assert sorted((row["bond_id"],) for row in rows) == sorted(chosen)
    assert sum(row["market_value"] for row in rows) == pytest.approx(value, rel=1e-12)
    weights = [row["weight"] for row in rows]
    assert weights == sorted(weights, reverse=True)
    assert {(row["level_date"], row["value_currency"], row["is_synthetic"]) for row in rows} == {
        (DAY, "EUR", True)
    }


@pytest.mark.parametrize("subject_id", ["R3000FI", "SYN_CREDIT", "R1000V_R1000G_150_50_TR"])
def test_the_three_formats_hold_the_same_values(command, subject_id):
    typed = parquet_rows(command("export", subject_id, "a.parquet").file)
    texts = csv_rows(command("export", subject_id, "a.csv").file)
    cells = workbook_cells(command("export", subject_id, "a.XLSX").file)
    assert typed
    for row, text, cell in zip(typed, texts, cells, strict=True):
        assert text == {name: "" if value is None else str(value) for name, value in row.items()}
        for name, value in row.items():
            if isinstance(value, float):  # A workbook keeps 16 digits.
                value = pytest.approx(value, rel=1e-15, abs=0)
            elif isinstance(value, date):
                value = datetime(value.year, value.month, value.day)
            assert cell[name].value == value


def test_a_funds_export_has_the_par_of_its_input(command):
    given = {
        row["bond_id"]: float(row["par"])
        for row in csv_rows(ROOT / "sample" / "portfolio_holdings.csv")
        if (row["portfolio_id"], row["holding_date"]) == ("SYN_TREASURY", "2026-06-30")
    }
    rows = parquet_rows(command("export", " syn_treasury", "a.parquet", "--date", "2026-06-30").file)
    assert given and {row["bond_id"]: row["par"] for row in rows} == given


def sheet_rows(path, name):
    head, *rows = openpyxl.load_workbook(path)[name].values
    return [dict(zip(head, row, strict=True)) for row in rows]


def test_a_funds_workbook_has_active_weights_returns_and_attribution(command, sample):
    path = command("export", "SYN_CREDIT", "a.xlsx", "--date", "2026-06-30").file
    own = {
        row["bond_id"]: row["weight"]
        for row in sheet_rows(path, "Holdings")
        if row["security_type"] != "cash"
    }
    theirs = dict(
        sample.rows(
            "select bond_id, weight from index_constituents"
            " where index_id = 'R3000FI' and rebalance_date = '2026-06-30'"
        )
    )
    active = {row["bond_id"]: row["active_weight"] for row in sheet_rows(path, "Active bonds")}
    assert theirs.keys() - own.keys() and own.keys() - theirs.keys()
    assert active == pytest.approx({bond: own.get(bond, 0) - theirs.get(bond, 0) for bond in own | theirs})
    june = sheet_rows(path, "Returns")[-1]
    assert june["month_end"] == datetime(2026, 6, 30)
    rows = [row for row in sheet_rows(path, "Attribution") if row["dimension"] == "quality"]
    for period, column in (("month", "active_return_pct"), ("year", "ytd_active_return_pct")):
        assert sum(row["total_pct"] for row in rows if row["period"] == period) == pytest.approx(june[column])
    book = openpyxl.load_workbook(path)
    about = dict(book["About"].values)
    assert all(about[cell.value] for sheet in book.worksheets[:-1] for cell in sheet[1])


def test_a_funds_workbook_inside_a_month_says_which_days_it_has(command):
    done = command("export", "SYN_CREDIT", "a.xlsx", "--date", "2026-07-01")
    assert "The active weights are of 2026-06-30" in done.err
    assert "The returns and the attribution run to 2026-06-30" in done.err
    assert {row["level_date"] for row in sheet_rows(done.file, "Active groups")} == {datetime(2026, 6, 30)}


def test_a_preview_is_the_months_bonds_after_its_changes(command, sample):
    done = command("export", "R3000FI", "a.xlsx", "--preview")
    pars = dict(
        sample.rows(
            "select bond_id, par from index_constituents"
            " where index_id = 'R3000FI' and rebalance_date = '2026-10-31'"
        )
    )
    pars |= {row["bond_id"]: row["par_after"] for row in sheet_rows(done.file, "Changes")}
    rows = sheet_rows(done.file, "Preview")
    assert {row["bond_id"]: row["par"] for row in rows} == pytest.approx({k: v for k, v in pars.items() if v})
    assert sum(row["weight"] for row in rows) == pytest.approx(1)
    assert done.out == f"Wrote {len(rows)} bonds of the preview of R3000FI on 2026-11-25 to a.xlsx\n"
    assert "before the fixing" not in done.err
    assert (
        "before the fixing" in command("export", "R3000FI", "a.csv", "--preview", "--date", "2026-11-05").err
    )


@pytest.mark.parametrize(
    ("subject_id", "options", "message"),
    [
        ("UST", ["--preview", "--date", DAY], "It has them from 2026-11-02 to 2026-11-25."),
        ("SYN_CREDIT", ["--preview"], "Name its benchmark, R3000FI."),
        ("R1000V_R1000G_150_50_TR", ["--preview"], "is not made of bond indices alone"),
        ("R1000V_R1000G_150_50_TR", ["--bonds"], "is not a blend of bond indices"),
    ],
)
def test_what_has_no_preview_or_no_bonds_is_refused(command, subject_id, options, message):
    done = command("export", subject_id, "a.csv", *options)
    assert (done.status, done.file.exists()) == (1, False)
    assert message in done.err


def test_a_blend_gives_its_legs_or_its_bonds(command, blended):
    book = command("export", "UST", "a.xlsx", db=blended).file
    bonds = csv_rows(command("export", "UST", "a.csv", "--bonds", db=blended).file)
    assert "component_id" in sheet_rows(book, "Holdings")[0]
    assert [row["bond_id"] for row in sheet_rows(book, "Bonds")] == [row["bond_id"] for row in bonds]
    assert sum(float(row["weight"]) for row in bonds) == pytest.approx(1)


def test_a_workbook_is_formatted_and_says_what_it_is(command):
    path = command("export", "UST", "a.xlsx", "--date", DAY).file
    formats = {name: cell.number_format for name, cell in workbook_cells(path)[0].items()}
    expected = {"weight": "0.0000%", "par": "#,##0", "maturity_date": "yyyy-mm-dd", "bond_id": "@"}
    assert {name: formats[name] for name in expected} == expected
    assert "%" not in formats["yield_pct"]  # 4.25 would show as 425%.
    about = dict(openpyxl.load_workbook(path)["About"].values)
    assert about["As of"] == "2026-06-17"
    assert about["Warning"].startswith("Synthetic data.")
    assert "independent of FTSE Russell" in about["Source"]
    assert all(about[name] for name in formats)


def test_text_stays_text(command, altered):
    db = altered("update bond_terms set name = $1[1 + (hash(bond_id) % 10)::integer]", TEXTS)
    assert {row["name"] for row in parquet_rows(command("export", "WGBI", "a.parquet", db=db).file)} == {
        *TEXTS
    }
    cells = [row["name"] for row in workbook_cells(command("export", "WGBI", "a.xlsx", db=db).file)]
    assert {(cell.value, cell.data_type, cell.hyperlink) for cell in cells} == {(t, "s", None) for t in TEXTS}
    names = {row["name"] for row in csv_rows(command("export", "WGBI", "a.csv", db=db).file)}
    assert names == {f"'{text}" if text[0] in "=+@" else text for text in TEXTS}


def test_a_bond_that_cannot_be_valued_is_listed_with_a_warning(command, altered):
    db = altered("""
        create table kept as from portfolio_positions where level_date = '2026-06-17';
        update kept set weight = null, not_valued_because = 'it has no recent price'
        where bond_id = (select min(bond_id) from kept where portfolio_id = 'SYN_CREDIT');
        create or replace view portfolio_positions as from kept
    """)
    done = command("export", "SYN_CREDIT", "a.csv", "--date", DAY, db=db)
    assert "warning: 1 bond could not be valued" in done.err
    assert csv_rows(done.file)[-1]["not_valued_because"] == "it has no recent price"


def test_an_empty_index_gives_headings_and_a_warning(command, altered):
    db = altered(
        "create table kept as from index_holdings limit 0; create or replace view index_holdings as from kept"
    )
    for file, read in (("a.csv", csv_rows), ("a.xlsx", workbook_cells), ("a.parquet", parquet_rows)):
        done = command("export", "UST", file, db=db)
        assert (done.status, read(done.file)) == (0, [])
        assert "warning: No bond was held." in done.err
