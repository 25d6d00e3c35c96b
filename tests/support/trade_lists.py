"""Runs `groundrules replicate`."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd
from typer.testing import CliRunner

from groundrules.cli import app


@dataclass(frozen=True)
class Made:
    file: Path
    out: str
    err: str

    @property
    def rows(self):
        return pd.read_csv(self.file)


def replicate(warehouse, out, options):
    arguments = ["replicate", *options.split(), "--out", str(out), "--db", str(warehouse.path)]
    ended = CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert ended.exit_code == 0, ended.output
    return Made(out, ended.stdout, ended.stderr)
