"""Two models run at once, but never beside one that has set the planner's option."""

from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event

import duckdb
import pytest

from groundrules.building.turns import Cursor, Turns

SET = "/* dbt's comment */\n set disabled_optimizers = 'join_order'"
READ = "select current_setting('disabled_optimizers')"
A_MOMENT = 0.2


@pytest.fixture
def db():
    with duckdb.connect() as connection:
        yield connection


@pytest.fixture
def cursors(db):
    turns = Turns()
    return Cursor(db.cursor(), turns), Cursor(db.cursor(), turns)


def test_another_model_waits_until_the_option_is_reset_and_the_cursor_closed(cursors):
    ours, theirs = cursors
    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(lambda: theirs.execute(READ).fetchall()).result() == [("",)]
        ours.execute(SET)
        seen = thread.submit(lambda: theirs.execute(READ).fetchall())
        wait([seen], A_MOMENT)
        assert ours.execute(READ).fetchall() == [("join_order",)]
        ours.execute("reset disabled_optimizers")
        ours.close()
        assert seen.result() == [("",)]


def test_a_model_that_fails_leaves_the_database_as_it_found_it(cursors):
    ours, theirs = cursors
    ours.execute("begin")
    ours.execute(SET)
    with pytest.raises(duckdb.Error):
        ours.execute("select error('A fault')")
    ours.rollback()
    ours.close()
    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(lambda: theirs.execute(READ).fetchall()).result() == [("",)]


def test_a_claim_waits_for_a_statement_that_is_running():
    turns, has_claimed = Turns(), Event()

    def claim():
        with turns.turn(claims=True):
            has_claimed.set()

    with ThreadPoolExecutor(1) as thread:
        with turns.turn(claims=False):
            thread.submit(claim)
            assert not has_claimed.wait(A_MOMENT)
        assert has_claimed.wait(60)
