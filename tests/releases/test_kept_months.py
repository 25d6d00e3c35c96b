"""Published values can stand in kept rows, so other releases make every month due."""

import shutil

import duckdb
import pytest

from support.corrections import Market
from support.warehouse import build


@pytest.mark.parametrize(("published_by", "is_due"), [("build_id", False), ("'another build'", True)])
def test_a_new_release_makes_nothing_due_only_if_it_was_made_from_the_last_build(
    first_release, tmp_path, published_by, is_due
):
    with duckdb.connect(shutil.copy(first_release.warehouse.path, tmp_path)) as db:
        db.execute(f"update groundrules_build.state set build_id = {published_by}")
    market, releases = Market().write(tmp_path / "input"), first_release.folder.parent
    built = build(market, tmp_path, select="+int_due_months", releases=releases)
    assert built.rows("select distinct is_due from intermediate.int_due_months") == [(is_due,)]
