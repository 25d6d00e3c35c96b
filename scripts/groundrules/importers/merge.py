"""Decides which of an importer's rows join a table: new ones do, and no row that is there changes unasked."""

from collections import defaultdict
from datetime import date
from math import isclose
from typing import Any

from groundrules.importers.folder import Row
from groundrules.importers.job import Candidate, Job
from groundrules.importers.report import Counts
from groundrules.inputs.bond_names import CASH_ID
from groundrules.inputs.spec import tables

TOLERANCE = 1e-9
# Labels that an importer makes up. A row is the same row whatever they are.
LABELS = {"name", "source", "issuer_id", "share_of_fund_pct"}
# Left empty, these follow the market's convention.
CONVENTIONS = {"coupon_frequency", "day_count", "base_inflation", "inflation_lag_months"}
# An import fills these in where the same source left them empty.
FILLED_IN = ("inflation_id", "base_inflation", "inflation_lag_months", "rate_id", "margin_pct")
# What the periods of a dated table are about. Two rows about the same thing must not overlap.
PERIODS_OF = {"ownership": ("parent_id", "child_id"), "equity_members": ("entity_id",)}

Key = tuple[Any, ...]


def merge(job: Job) -> dict[str, list[Row]]:
    """The new contents of each of the source's files that changes, bonds and entities first."""
    changed: dict[str, list[Row]] = {}
    for name in sorted(job.candidates, key=lambda name: bool(_references(name))):
        if not job.candidates[name]:
            continue
        candidates = _unambiguous(job, name, _with_known_ids(job, name, changed))
        table = _TableMerge(job, name, candidates)
        for candidate in candidates:
            table.offer(candidate)
        if rows := table.new_contents():
            changed[name] = rows
    return changed


def _references(name: str) -> dict[str, str]:
    return {
        column.name: column.meta["references"]
        for column in tables()[name].columns
        if "references" in column.meta
    }


def _with_known_ids(job: Job, name: str, changed: dict[str, list[Row]]) -> list[Candidate]:
    """A row about a bond or entity that the folder lacks would stop the build, so it waits."""
    candidates = job.candidates[name]
    for column, parent in _references(name).items():
        known = job.folder.ids(parent) | {row[tables()[parent].key[0]] for row in changed.get(parent, [])}
        if name == "portfolio_holdings":
            known |= set(filter(CASH_ID.fullmatch, (candidate.values[column] for candidate in candidates)))
        reason = (
            f"the id is not in {parent}; import or add its row there, then import this file again to take it"
        )
        for candidate in candidates:
            if candidate.values[column] not in known:
                job.report.leave_out(reason, candidate.place)
        candidates = [candidate for candidate in candidates if candidate.values[column] in known]
    return candidates


def _unambiguous(job: Job, name: str, candidates: list[Candidate]) -> list[Candidate]:
    """Where one file gives two answers for the same key, neither is taken."""
    key = tables()[name].key
    groups = defaultdict(list)
    for candidate in candidates:
        groups[candidate.is_revision, candidate.place.file, *map(candidate.values.get, key)].append(candidate)
    taken = []
    for first, *others in groups.values():
        if any(_differences(first.values, other.values) for other in others):
            for candidate in (first, *others):
                job.report.leave_out(
                    f"the file has different rows for one {' and '.join(key)}", candidate.place
                )
            continue
        taken.append(first)
        for other in others:
            job.report.leave_out(f"the row repeats an earlier one in {name}", other.place)
    return taken


def _differences(old: Row, new: Row) -> list[str]:
    """What the new row says differently. What it leaves empty is no difference."""
    return [
        f"{column} is {_shown(value)}, not {_shown(old.get(column))}"
        for column, value in new.items()
        if value is not None
        and column not in LABELS
        and not (column in CONVENTIONS and old.get(column) is None)
        and not _is_same(old.get(column), value)
    ]


def _is_same(old: Any, new: Any) -> bool:
    return old == new or (isinstance(old, float) and isclose(old, new, rel_tol=TOLERANCE))


def _shown(value: Any) -> str:
    return "empty" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value)


class _TableMerge:
    def __init__(self, job: Job, name: str, candidates: list[Candidate]) -> None:
        self.job, self.name, self.key_columns = job, name, tables()[name].key
        self.defaults = {c.name: c.meta["default"] for c in tables()[name].columns if "default" in c.meta}
        self.counts = job.report.tables[name] = Counts(job.folder.own_file(name))
        self.subject = PERIODS_OF.get(name) or [
            column for column in self.key_columns if column not in (*self.defaults, "lot_id")
        ]
        among = {column: {candidate.values[column] for candidate in candidates} for column in self.subject}
        # The rows that a candidate could clash with, by what they are about and then by key.
        self.rows: dict[Key, dict[Key, Row]] = defaultdict(dict)
        for row in job.folder.rows(name, **among):
            self.rows[self._about(row)].setdefault(self._key(row), row)
        self.original: dict[Key, Row | None] = {}
        self.written: dict[Key, Row] = {}
        self.gone = set(map(self._key, job.outdated[name])) - {self._key(c.values) for c in candidates}

    def offer(self, candidate: Candidate) -> None:
        new, key = candidate.values, self._key(candidate.values)
        related = self.rows[self._about(new)]
        old = related.get(key)
        gaps = [column for column in FILLED_IN if old and self._is_own(old) and old.get(column) is None]
        filled = {column: new[column] for column in gaps if new.get(column) is not None}
        differences = _differences(self._with_defaults(old) | filled, new) if old else []
        if old and not (differences or filled):
            self.counts.unchanged += 1
        elif (
            old
            and differences
            and not (self._is_own(old) and (candidate.is_revision or self.job.options.replace))
        ):
            self._conflict(candidate, old, "; ".join(differences))
        elif clash := next(
            (row for other, row in related.items() if other != key and self._overlap(row, new)), None
        ):
            self._conflict(candidate, clash, "the periods overlap", can_replace=False)
        else:
            self.original.setdefault(key, old)
            given = {column: value for column, value in new.items() if value is not None}
            related[key] = self.written[key] = (old or {}) | given | {"imported_from": candidate.place}

    def new_contents(self) -> list[Row]:
        """Every row of the source's file, or none if it stays as it is."""
        for key, row in self.written.items():
            if (old := self.original[key]) is None:
                self.counts.added += 1
            elif any(row[column] != value for column, value in old.items()):
                self.counts.updated += 1
        self.counts.removed = len(self.gone)
        if not (self.counts.added or self.counts.updated or self.gone):
            return []
        replaced = self.gone | self.written.keys()
        kept = [row for row in self.job.folder.own_rows(self.name) if self._key(row) not in replaced]
        return kept + list(self.written.values())

    def _with_defaults(self, row: Row) -> Row:
        """A default in the specification is SQL: another column, quoted text or a whole number."""
        return row | {
            column: int(default) if default.isdigit() else row.get(default, default.strip("'"))
            for column, default in self.defaults.items()
            if row.get(column) is None
        }

    def _key(self, row: Row) -> Key:
        key = tuple(map(row.get, self.key_columns))
        return tuple(map(self._with_defaults(row).get, self.key_columns)) if None in key else key

    def _about(self, row: Row) -> Key:
        return tuple(map(row.get, self.subject))

    def _is_own(self, row: Row) -> bool:
        return "imported_from" in row or self.job.folder.is_own(self.name, row)

    def _overlap(self, old: Row, new: Row) -> bool:
        """Share classes from the same source may overlap, and nothing else may."""
        if self.name not in PERIODS_OF or (self._is_own(old) and old.get("ticker") != new.get("ticker")):
            return False
        start = max(row.get("valid_from") or date.min for row in (old, new))
        return start < min(row.get("valid_to") or date.max for row in (old, new))

    def _conflict(self, candidate: Candidate, old: Row, cause: str, *, can_replace: bool = True) -> None:
        where = old.get("imported_from") or f"{old['source_file']}, row {old['source_row']}"
        key = " ".join(map(str, self._key(candidate.values)))
        self.job.report.conflicts.append(f"{candidate.place} ({key}): {cause}. Kept {where}.")
        if can_replace and self._is_own(old):
            self.job.report.note("To take the new values over those of an earlier import, add --replace.")
        else:
            self.job.report.note("To take a conflicting row, delete the one that was kept and import again.")
