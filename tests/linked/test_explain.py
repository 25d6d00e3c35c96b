"""`explain` shows a linker's ratios and a floater's fixings, and cites the rows that hold them."""

import csv
import re
from datetime import date

import duckdb

from groundrules.explain.query import explain_bond
from groundrules.explain.text import as_text
from groundrules.explain.wording import sections


def explained(linked, bond_id, day):
    with duckdb.connect(linked.path, read_only=True) as connection:
        found = sections(explain_bond(connection, bond_id, date.fromisoformat(day)))
    return {section.title.split(" from ")[0]: section for section in found}, as_text(found)


def cited(linked, citations):
    for file, number in re.findall(r"([\w/]+\.csv) row (\d+)", citations):
        yield list(csv.DictReader((linked.path.parent / "input" / file).read_text().splitlines()))[
            int(number) - 2
        ]


def test_a_ratio_with_its_months_and_its_base(linked):
    parts, _ = explained(linked, "CFR III.B", "1998-10-15")
    day, reference, ratio, rows = parts["Index ratio"].rows[-1]
    assert (day, ratio) == ("1998-10-15", "1.010740")
    assert (
        reference == "163.29032: 0.451613 of the way\nfrom 163.2 (Jul 1998) to 163.4 (Aug 1998)"
    )  # 14 / 31.
    assert [(row["month"], row["level"]) for row in cited(linked, rows)] == [
        ("1998-07", "163.2"),
        ("1998-08", "163.4"),
    ]
    assert [row["base_inflation"] for row in cited(linked, parts["Index ratio"].lines[0])] == ["161.55484"]
    assert (
        "154.63333, the reference level of its accrual start"
        in explained(linked, "CFR I.B.3", "1996-04-16")[1]
    )


def test_a_linkers_return_can_be_followed_with_a_calculator(linked):
    parts, text = explained(linked, "TIPS", "2024-03-20")
    assert [row[0] for row in parts["Index ratio"].rows] == ["2024-02-29", "2024-03-15", "2024-03-20"]
    assert "Its real yield is" in text and "Breakeven inflation" in text and "Effective duration" in text
    for _, working, result in parts["Return"].rows[:2]:
        assert "x index ratio" in working
        arithmetic = re.sub(
            r"[a-z\n]", "", working.replace(" x ", " * ").replace("\nx ", " * ").replace("%", "/100")
        )
        assert abs(eval(arithmetic) - float(result)) < 3e-6


def test_a_floaters_fixings(linked):
    parts, text = explained(linked, "CFR IV.A", "2012-08-31")
    shown = parts["Fixings"].rows
    assert [row[0][5:] for row in shown] == ["07-23", "07-30", "08-06", "08-13", "08-20", "08-27"]
    assert shown[0][1] == "0.095022819%"
    for day, rate, source in shown:
        assert [(row["rate_date"], row["rate"] + "%") for row in cited(linked, source)] == [(day, rate)]
    assert "From 2012-07-31 to 2012-08-31 it accrued 0.019433" in text
    assert "plus 0.12%. The sum is at least 0%." in text
    assert "Its discount margin is 10.00 bp" in text


def test_a_plain_bond_has_neither(linked):
    assert not {"Index ratio", "Fixings"} & set(explained(linked, "government", "2012-08-31")[0])
