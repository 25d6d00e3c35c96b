"""The dbt-duckdb plugin that lets two models run at once, though joins_as_written() sets a global option.

A model that sets it waits for the other's statement to end, and then runs alone. Those are the large models,
so this also keeps memory low.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Condition, get_ident
from typing import Any

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin

SETS_THE_OPTION = re.compile(r"\s*(/\*.*?\*/)?\s*set disabled_optimizers\b", re.DOTALL)


class Turns:
    """Threads share the database, until one claims it."""

    def __init__(self) -> None:
        self.changed, self.running = Condition(), 0
        self.owner: int | None = None

    @contextmanager
    def turn(self, *, claims: bool) -> Iterator[None]:
        with self.changed:
            self.changed.wait_for(lambda: self.owner in (None, get_ident()))
            if claims:
                self.owner = get_ident()
                self.changed.wait_for(lambda: not self.running)
            self.running += 1
        try:
            yield
        finally:
            with self.changed:
                self.running -= 1
                self.changed.notify_all()

    def give_back(self) -> None:
        with self.changed:
            self.owner = None
            self.changed.notify_all()


TURNS = Turns()


class Cursor:
    """dbt opens a cursor for each model, and closes it however the model ends."""

    def __init__(self, wrapped: duckdb.DuckDBPyConnection, turns: Turns) -> None:
        self.wrapped, self.turns, self.has_claimed = wrapped, turns, False

    def __getattr__(self, name: str) -> Any:
        return getattr(self.wrapped, name)

    def execute(self, sql: str, *bindings: Any) -> Any:
        claims = bool(SETS_THE_OPTION.match(sql))
        with self.turns.turn(claims=claims):
            self.has_claimed |= claims
            return self.wrapped.execute(sql, *bindings)

    def close(self) -> None:
        if self.has_claimed:
            with suppress(duckdb.Error):  # A model that fails runs no post-hook.
                self.wrapped.execute("reset disabled_optimizers")
            self.has_claimed = False
            self.turns.give_back()
        self.wrapped.close()


class Plugin(BasePlugin):
    def modify_cursor(self, cursor: duckdb.DuckDBPyConnection) -> Cursor:
        return Cursor(cursor, TURNS)
