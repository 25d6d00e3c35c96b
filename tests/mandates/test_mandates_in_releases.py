"""A mandate that comes and goes restates nothing."""

import pytest

from support.desk import Desk
from support.portfolio_market import Market
from support.warehouse import write_input


class WrittenMarket(Market):
    def write(self, folder):
        for file in folder.glob("*.csv"):
            file.unlink()
        return write_input(folder, **self.tables)


def market(has_mandates):
    """SHORT is under a year from maturity, so no built-in index has it."""
    given = WrittenMarket()
    given.bond("LONG")
    given.bond("SHORT", maturity_date="2025-01-15", prices={"2024-05-15": 101})
    if has_mandates:
        dates = {"maturity_to": "2026-01-01", "modules": "core|roll_down"}
        given.add("custom_indices", index_id="DUE", parent_id="R3000FI", **dates)
        given.add("exclusions", index_id="DUE", icb_industry="Energy")
        for component_id in ("DUE", "R3000FI"):
            given.add("custom_composites", index_id="BLEND", component_id=component_id, weight=0.5)
    return given


@pytest.mark.long
def test_roll_down_bonds_are_no_correction_and_a_blend_publishes_only_its_levels(tmp_path):
    desk = Desk(tmp_path)
    desk.release(market(has_mandates=False))
    added = desk.release(market(has_mandates=True))
    assert list(added.restatements.cause) == ["new_index"]
    assert [added.levels.level[each].iloc[-1] for each in ("DUE", "BLEND")] == pytest.approx([101, 100.5])
    published = {
        name: "BLEND" in (added.folder / f"{name}.csv").read_text()
        for name in ("levels", "analytics", "constituents", "previews")
    }
    assert [name for name, has_blend in published.items() if has_blend] == ["levels"]

    removed = desk.release(market(has_mandates=False))
    assert removed.warehouse.value("select count(*) from intermediate.int_profile_differences") == 0
