from pathlib import Path

import pytest

from groundrules.importers import write
from groundrules.importers.job import Options
from groundrules.importers.run import run_import
from groundrules.inputs.reader import read_table

DOWNLOADS = Path(__file__).parent / "downloads"


class Workbench:
    """An input folder to import into. A file is a path, or the name of one in downloads/."""

    def __init__(self, root):
        self.root, self.folder = root, root / "input"

    def file(self, name):
        return DOWNLOADS / name

    def run(self, source, *files, **options):
        self.report = run_import(source, [self.file(name) for name in files], self.folder, Options(**options))
        return "\n".join(self.report.lines())

    def edited(self, name, *changes):
        """A copy of a download, with each (old, new) text replaced."""
        text = self.file(name).read_text(encoding="utf-8")
        for old, new in changes:
            assert old in text
            text = text.replace(old, new)
        path = self.root / f"{len(list(self.root.iterdir()))}_{name}"
        path.write_text(text, encoding="utf-8")
        return path

    def rows(self, table, columns):
        """The table as a build reads it, one string a row, sorted."""
        rows = read_table(self.folder, table).select(columns.split()).to_pylist()
        return sorted(
            " ".join(f"{v:.15g}" if isinstance(v, float) else str(v) for v in r.values()) for r in rows
        )

    def left_out(self, words):
        return [place.row for why, places in self.report.left_out.items() if words in why for place in places]

    def snapshot(self):
        return {path: path.is_file() and path.read_bytes() for path in self.folder.rglob("*")}


@pytest.fixture
def checked_bench(tmp_path):
    return Workbench(tmp_path)


@pytest.fixture
def bench(checked_bench, monkeypatch):
    """Without the check of the whole folder before each write, which costs most of a second."""
    monkeypatch.setattr(write, "_refuse_new_errors", lambda folder, contents: None)
    return checked_bench
