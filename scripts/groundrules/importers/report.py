"""What an import did, and what it couldn't take."""

from collections import defaultdict
from dataclasses import dataclass, field

from groundrules.importers.download import Place

EXAMPLES = 3
CONFLICTS_SHOWN = 10


@dataclass
class Counts:
    file: str
    added: int = 0
    unchanged: int = 0
    updated: int = 0
    removed: int = 0


@dataclass
class Report:
    tables: dict[str, Counts] = field(default_factory=dict)
    left_out: dict[str, list[Place]] = field(default_factory=lambda: defaultdict(list))
    conflicts: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def leave_out(self, reason: str, place: Place) -> None:
        self.left_out[reason].append(place)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def lines(self) -> list[str]:
        lines = []
        for table, counts in self.tables.items():
            updated = f", {counts.updated:,} updated" if counts.updated else ""
            updated += f", {counts.removed:,} removed" if counts.removed else ""
            where = f" ({counts.file})" if counts.added or updated else ""
            lines.append(
                f"{table}: {counts.added:,} added{updated}, {counts.unchanged:,} already there{where}"
            )
        lines += self.left_out_lines()
        if self.conflicts:
            lines.append(f"Conflicts: {len(self.conflicts):,}")
            lines += [f"  {conflict}" for conflict in self.conflicts[:CONFLICTS_SHOWN]]
            if len(self.conflicts) > CONFLICTS_SHOWN:
                lines.append(f"  and {len(self.conflicts) - CONFLICTS_SHOWN:,} more")
        return lines + [f"Note: {note}" for note in self.notes]

    def left_out_lines(self) -> list[str]:
        return [
            f"Left out {len(places):,}: {why} ({_examples(places)})" for why, places in self.left_out.items()
        ]


def _examples(places: list[Place]) -> str:
    distinct = list(dict.fromkeys(places))
    shown = [place for place in distinct[:EXAMPLES] if place.page == distinct[0].page]
    rows = ", ".join(str(place.row) for place in shown)
    more = ", ..." if len(distinct) > len(shown) else ""
    return f"{shown[0].page}, row{'s' if len(shown) > 1 else ''} {rows}{more}"
