"""Yield curves, with invented rows and then from the publishers' own files."""

from datetime import date

import pytest

from groundrules.errors import GroundrulesError
from groundrules.inputs.reader import read_table
from support.saved_files import workbook
from support.warehouse import real_data

CURVES = "currency curve_date tenor_years rate kind"


def test_japans_par_yields_with_the_footer_in_its_code_page(bench):
    path = bench.root / "jgbcme.csv"
    path.write_bytes(bench.file("mof.csv").read_text().replace("If the", "※If the").encode("cp932"))
    bench.run("mof", path)
    assert bench.rows("curves", CURVES)[:4] == [
        f"JPY 2024-03-01 {point} par" for point in ("1 -0.05", "10 0.7", "25 1.6", "9 0.6")
    ]
    assert bench.left_out("no rate") == [3]
    path.write_bytes("基準日,1年\nR6.3.1,0.1\n".encode("cp932"))
    with pytest.raises(GroundrulesError, match="Japanese edition"):
        bench.run("mof", path)


def test_the_fitted_curve_gives_zero_rates_and_never_joins_a_days_par_yields(bench):
    bench.run("treasury-curve", "treasury_curve.csv")
    bench.run("gsw", "gsw.csv")
    zeros = [row for row in bench.rows("curves", CURVES) if "zero" in row]
    assert zeros == ["USD 2024-02-29 1 4.9 zero", "USD 2024-02-29 2 4.5 zero"]
    assert bench.left_out("curve of another kind") == [9] * 3


def test_the_ecbs_spot_rates_in_both_layouts(bench):
    bench.run("ecb", "ecb_curve.csv")
    assert bench.left_out("not a spot rate of AAA") == [5, 6]
    path = bench.root / "portal.csv"
    path.write_text(
        "DATE,TIME PERIOD,Spot (YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_2Y)\n2024-03-01,01 Mar 2024,2.8\n"
    )
    assert "has one tenor" in bench.run("ecb", path)
    assert bench.rows("curves", CURVES) == [
        f"EUR 2024-03-01 {point} zero" for point in ("0.25 3.75", "1.5 3.05", "10 2.5", "2 2.8")
    ]
    with pytest.raises(GroundrulesError, match="lacks its spot rates"):
        bench.run("ecb", bench.edited("ecb_curve.csv", ("SR_", "IF_")))


def test_only_the_nominal_spot_sheet_of_the_banks_workbook_is_read(bench):
    def sheet(title, rate):
        days = [[date(2024, 3, 1), None, rate, rate + 1], [date(2024, 3, 4)]]
        return [[None, title], [], ["Maturity"], ["years:", 0.5, 1, 1.5], ["#VALUE!"], *days]

    path = bench.root / "GLC.xlsx"
    others = {
        "fwd": sheet("UK nominal forward curve", 9),
        "short": sheet("UK nominal spot curve, short end", 8),
    }
    path.write_bytes(workbook(**others, spot=sheet("UK nominal spot curve", 4.25)))
    bench.run("boe", path)
    assert bench.rows("curves", CURVES) == ["GBP 2024-03-01 1 4.25 zero", "GBP 2024-03-01 1.5 5.25 zero"]
    path.write_bytes(workbook(spot=sheet("UK implied real spot curve", 1)))
    with pytest.raises(GroundrulesError, match="has the UK implied real spot curve"):
        bench.run("boe", path)


@pytest.mark.parametrize(
    ("source", "name", "currency", "day", "years", "rate", "kind"),
    [
        ("mof", "jgbcme_from_2016.csv", "JPY", "2026-04-30", 10, 2.52, "par"),
        ("boe", "GLC Nominal daily data current month.xlsx", "GBP", "2026-05-01", 20, 5.693414, "zero"),
        ("gsw", "feds200628_last_day.csv", "USD", "2026-10-30", 10, 4.9324, "zero"),
        ("ecb", "ecb_yc.csv", "EUR", "2026-05-19", 10, 3.2197250915, "zero"),
    ],
)
def test_the_real_curves(bench, source, name, currency, day, years, rate, kind):
    bench.run(source, real_data("curves", name))
    rows = read_table(bench.folder, "curves").to_pylist()
    [row] = [row for row in rows if (str(row["curve_date"]), row["tenor_years"]) == (day, years)]
    assert row["rate"] == pytest.approx(rate, abs=5e-7)
    assert {(row["currency"], row["kind"]) for row in rows} == {(currency, kind)}
