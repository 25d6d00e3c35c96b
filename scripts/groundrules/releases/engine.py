"""Runs the project's models on other input, in temporary tables, so that an impact is the engine's own."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from itertools import count
from types import SimpleNamespace
from typing import Any

from duckdb import DuckDBPyConnection

from groundrules.releases.reader import SCHEMA

# In rendered SQL, `trial.x` is the relation x of the same run, and `base.x` that of the run it varies.
REFERENCE = re.compile(r"\b__(trial|base)__\.(\w+)")
ORDER_ONLY = re.compile(r"-- depends_on:.*")
VIEWS = ("view", "ephemeral")


def trial(name: str) -> str:
    return f"__trial__.{name}"


def base(name: str) -> str:
    return f"__base__.{name}"


class Engine:
    """The models and macros, rendered by dbt in the context of the hook that called us."""

    def __init__(self, db: DuckDBPyConnection, context: dict[str, Any], rendered: dict[str, str]) -> None:
        self.db, self.context, self.rendered = db, context, rendered
        self.numbers = count()
        self.nodes = {
            node["name"]: node
            for node in context["graph"]["nodes"].values()
            if node["package_name"] == "groundrules" and node["resource_type"] in ("model", "seed")
        }

    def macro(self, name: str, *arguments: Any) -> Any:
        """Calls a macro. The relations that it names are those of a run."""
        with self._as_trial():
            return self.context["groundrules"][name](*arguments)

    def execute(self, name: str, *arguments: Any) -> None:
        """Runs the SQL of a macro on the warehouse's own relations."""
        self.db.execute(REFERENCE.sub(lambda found: self.stored(found[2]), self.macro(name, *arguments)))

    def stored(self, name: str) -> str:
        return str(self.nodes[name]["relation_name"])

    def rules(self, seed: str, given: str) -> str:
        """A query for a seed's rows, with the user's from the relation `given`."""
        built_in = self.macro("built_in_rules", seed, self.nodes[seed]["schema"])
        return str(self.macro("merged_rules", self.macro("input_tables")[f"rules_{seed}"], built_in, given))

    def sql(self, name: str) -> str:
        if name not in self.rendered:
            node = self.nodes[name]
            if node["resource_type"] == "seed":
                self.rendered[name] = self.rules(name, trial(f"input_rules_{name}"))
            elif node["language"] == "python":
                read = re.findall(r'= dbt\.ref\("(\w+)"\)', node["raw_code"])
                self.rendered[name] = " ".join(map(trial, read))
            else:
                # A profile needs the one before it, so the steps before the returns cover every month.
                with self._as_trial(is_whole=node["fqn"][2] < "11"):
                    self.rendered[name] = ORDER_ONLY.sub("", self.context["render"](node["raw_code"]))
        return self.rendered[name]

    @contextmanager
    def _as_trial(self, is_whole: bool = False) -> Iterator[None]:
        macros = self.context["groundrules"]
        stand_ins = {
            "ref": lambda *names: trial(names[-1]),
            "config": lambda **_: "",
            "staged_input": lambda name: f"from {trial('input_' + name)}",
            "standing_shares": lambda: trial("standing_shares"),
            "load_relation": lambda _: None,
            "in_due_months": lambda day: (
                "true" if is_whole else f"(last_day({day}) in (from {trial('due_months')}))"
            ),
        }
        kept = [
            (space, name, space[name])
            for space in (self.context, macros)
            for name in stand_ins & space.keys()
        ]
        try:
            for space, name, _ in kept:
                space[name] = stand_ins[name]
            yield
        finally:
            for space, name, original in kept:
                space[name] = original


class Run:
    """One calculation. It builds a model when it is first asked for, unless `given` has other SQL for it.

    A run that varies another builds only what its own `given` reaches, and stops wherever a table comes out
    the same. What is `fixed` stays as in the other run.
    """

    def __init__(
        self,
        engine: Engine,
        given: Mapping[str, str],
        varies: "Run | None" = None,
        fixed: Collection[str] = (),
    ) -> None:
        self.engine, self.db, self.own, self.varies, self.fixed = engine, engine.db, given, varies, fixed
        self.given: dict[str, str] = {**(varies.given if varies else {}), **given}
        self.prefix = f"trial_{next(engine.numbers)}_"
        self.is_own: dict[str, bool] = {}
        self.made: list[tuple[str, str]] = []
        self.checksums: dict[str, Any] = {}

    def __enter__(self) -> "Run":
        return self

    def __exit__(self, *_: object) -> None:
        for kind, relation in self.made:
            self.db.execute(f"drop {kind} {relation}")

    def resolve(self, sql: str) -> str:
        runs = {"trial": self, "base": self.varies or self}
        return REFERENCE.sub(lambda found: runs[found[1]].relation(found[2]), sql)

    def relation(self, name: str) -> str:
        if self.varies and not self.differs(name):
            return self.varies.relation(name)
        if name not in self.is_own:
            self._build(name)
            self.is_own[name] = True
        return f"temp.{self.prefix}{name}"

    def differs(self, name: str) -> bool:
        assert self.varies
        if name not in self.is_own:
            is_reached = name not in self.fixed and (
                name in self.own
                or any(self.differs(parent) for run, parent in self._parents(name) if run == "trial")
            )
            if is_reached and self._build(name) == "table":
                self.varies.relation(name)
                is_reached = self._checksum(name) != self.varies._checksum(name)
            self.is_own[name] = is_reached
        return self.is_own[name]

    def _sql(self, name: str) -> str:
        return self.given.get(name) or self.engine.sql(name)

    def _parents(self, name: str) -> list[tuple[str, str]]:
        return REFERENCE.findall(self._sql(name))

    def _checksum(self, name: str) -> Any:
        if name not in self.checksums:
            query = f"select count(*), sum(hash(hash(found))) from temp.{self.prefix}{name} as found"
            self.checksums[name] = self.db.execute(query).fetchall()
        return self.checksums[name]

    def _build(self, name: str) -> str:
        node = self.engine.nodes.get(name, {"config": {}})
        sql = self.resolve(self._sql(name))
        if node.get("language") == "python":
            self.db.register(sql := "python_result", self._run_python(node["raw_code"]))
            sql = f"from {sql}"
        is_view = node["config"].get("materialized") in VIEWS and name not in self.given
        kind = "view" if is_view or name.startswith("unlimited_") else "table"
        relation = f"{self.prefix}{name}"
        try:
            self._set_options(node, "pre-hook")
            self.db.execute(f"create temp {kind} {relation} as {sql}")
        finally:
            self._set_options(node, "post-hook")
        self.made.append((kind, f"temp.{relation}"))
        return kind

    def _set_options(self, node: dict[str, Any], hooks: str) -> None:
        """A model's hooks tune the planner, keep months or stop the build. A trial wants only the first."""
        for hook in node["config"].get(hooks, []):
            if hook["sql"].startswith(("set ", "reset ")):
                self.db.execute(hook["sql"])

    def _run_python(self, code: str) -> Any:
        def ref(name: str) -> Any:
            is_read = f'= dbt.ref("{name}")' in code  # Any other is a gate.
            return self.db.sql(f"from {self.relation(name)}") if is_read else None

        module: dict[str, Any] = {"__name__": __name__}
        exec(code, module)
        return module["model"](SimpleNamespace(ref=ref, config=lambda **_: None), self.db)


def own(name: str) -> str:
    """A table that the review keeps for the models."""
    return f"{SCHEMA}.{name}"
