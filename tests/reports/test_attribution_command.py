"""`groundrules attribution`, against the levels and against linking worked out here."""

from math import log

import openpyxl
import pandas as pd
import pytest
from pytest import approx

from groundrules.reports.attribution import DIMENSIONS, EFFECTS, PARTS


def sheet(done, name):
    head, *rows = openpyxl.load_workbook(done.file)[name].values
    return pd.DataFrame(rows, columns=head)


def growth(sample, start, end):
    query = """select level, benchmark_level from portfolio_levels
        where portfolio_id = 'SYN_CREDIT' and level_date = ?"""
    [first], [last] = sample.rows(query, start), sample.rows(query, end)
    return last[0] / first[0], last[1] / first[1]


def test_a_span_across_two_years_adds_up_to_the_levels_in_every_dimension(command, sample):
    done = command("attribution", "syn_credit", "a.xlsx", "--from", "2025-11-30", "--to", "2026-01-31")
    fund, benchmark = growth(sample, "2025-11-28", "2026-01-30")
    active = 100 * (fund - benchmark)
    assert "from 2025-11-28 to 2026-01-30" in done.out and f"{active:+.3f} points" in done.out
    assert "Synthetic data" in done.err
    assert set(DIMENSIONS) == set(sample.frame("select distinct dimension from portfolio_effects").dimension)
    for name in ("Summary", "Months", *(f"By {dimension}" for dimension in DIMENSIONS)):
        sums = sheet(done, name)[PARTS].sum()
        splits = [sums[EFFECTS].sum(), sums.allocation_pct + sums.selection_pct, sums.total_pct]
        assert splits == approx([active] * 3, abs=1e-9), name
    # Cariño gives each month its share of the logarithm of the fund's growth over the benchmark's.
    december = growth(sample, "2025-11-28", "2025-12-31")
    share = log(december[0] / december[1]) / log(fund / benchmark)
    assert list(sheet(done, "Months").total_pct) == approx([share * active, (1 - share) * active])


@pytest.mark.parametrize(("period", "span"), [("year", ["--from", "2025-12-31"]), ("inception", [])])
def test_a_year_and_the_whole_life_are_those_of_the_table(command, sample, period, span):
    done = command("attribution", "SYN_TRADED", "a.xlsx", "--by", "Bond", *span)
    expected = sample.frame(
        """from portfolio_effects where portfolio_id = 'SYN_TRADED' and month_end = '2026-11-30'
        and period = ? and dimension = 'bond' order by group_id""",
        period,
    )
    found = sheet(done, "By bond").sort_values("group_id")
    assert found[PARTS].to_numpy() == approx(expected[PARTS].to_numpy(), abs=1e-9)


def test_a_long_table_is_cut_by_size_and_still_adds_up(command):
    done = command("attribution", "SYN_CREDIT", "a.xlsx", "--by", "bond")
    lines = done.out.split("\n\n")[1].splitlines()[1:]
    *bonds, others, total = (float(line.split()[-3]) for line in lines)
    largest = sheet(done, "By bond").total_pct.abs().nlargest(15)
    assert sorted(map(abs, bonds)) == approx(sorted(largest), abs=5e-4)
    assert lines[-2].split()[0] == "Other" and sum(bonds) + others == approx(total, abs=0.01)


@pytest.mark.parametrize(
    ("fund_id", "more", "message"),
    [
        ("UST", [], "UST is an index"),
        ("SYN_CREDIT", ["--from", "2026-01-01"], "Try 2025-12-31 or 2026-01-30"),
        ("SYN_CREDIT", ["--to", "2026-12-31"], "run from 2025-10-31 to 2026-11-25"),
        ("SYN_CREDIT", ["--from", "2026-03-31", "--to", "2026-03-31"], "There is no return after 2026-03-31"),
        ("SYN_CREDIT", ["--to", "March"], "--to 'March' is not a date"),
        ("SYN_CREDIT", ["--by", "colour"], "Use one of industry"),
    ],
)
def test_a_bad_choice_is_named_and_writes_nothing(command, fund_id, more, message):
    done = command("attribution", fund_id, "a.xlsx", *more)
    assert (done.status, done.file.exists()) == (1, False)
    assert message in done.err


def test_a_start_before_the_fund_and_a_month_without_a_return_are_said(command, altered):
    early = command("attribution", "SYN_CREDIT", "a.xlsx", "--from", "2024-12-31")
    assert "The fund's first day is 2025-10-31" in early.err
    db = altered("update portfolio_returns set return_pct = null where month_end = '2026-02-28'")
    assert "no return in February 2026" in command("attribution", "SYN_CREDIT", "b.xlsx", db=db).err
