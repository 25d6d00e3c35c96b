"""The benchmark's baselines get our answers on the sample, and a baseline that did not would be refused."""

import pandas as pd
import pytest

from benchmarks.jobs import linked, quantlib_loop, quantlib_tree, queries
from benchmarks.jobs.agreement import DisagreementError, largest_gap
from benchmarks.rows import beside
from groundrules.inputs.checks import check_folder
from support.warehouse import ROOT


def test_quantlib_gets_our_analytics(sample):
    loop = quantlib_loop.run(sample.path, sample_size=3000)
    assert loop["sampled_days"] == 3000
    assert loop["plain_share"] > 0.6
    assert loop["largest_gap"] < 2e-6


def test_quantlib_gets_our_oas_and_effective_duration(sample):
    found = quantlib_tree.run(sample.path, sample_size=12)
    assert found["sampled_days"] == 12
    assert found["between"]["largest_oas_bp"] < 2
    assert found["between"]["largest_duration"] < 0.02


def test_each_bi_query_finds_rows(sample, tmp_path):
    files = queries.choose(sample.path, tmp_path)
    assert [queries.run(sample.path, tmp_path / file)["rows"] > 100 for file in files] == [True] * 5


def test_the_market_without_linkers_and_floaters_lacks_only_those(tmp_path):
    counts, report = linked.leave_out(ROOT / "sample", tmp_path), check_folder(tmp_path)
    assert 0.04 < counts["linked_bonds"] / counts["bonds"] < 0.08
    assert (report.issues, report.row_counts["bonds"]) == ([], counts["bonds"] - counts["linked_bonds"])
    kinds = pd.read_csv(tmp_path / "bonds.csv").query(
        "coupon_type == 'floating' or security_type == 'inflation_linked'"
    )
    assert kinds.empty


@pytest.mark.parametrize("theirs", [[1.0], [1.0, None], [1.0, 2.0, 3.0]])
def test_a_missing_or_extra_answer_is_a_disagreement(theirs):
    with pytest.raises(DisagreementError):
        largest_gap(pd.Series([1.0, 2.0]), pd.Series(theirs), tolerance=0.1)


def test_a_wrong_answer_is_a_disagreement():
    with pytest.raises(DisagreementError, match="in 1 of 2"):
        largest_gap(pd.Series([1.0, 100.0]), pd.Series([1.0, 100.000001]), tolerance=1e-10)


def test_a_ratio_says_which_side_is_faster():
    ratios = [beside("", ours, 60, "").ratio for ours in (6, 20, 150)]
    assert ratios == ["10.0 times faster", "0.33 times as long", "2.5 times as long"]
