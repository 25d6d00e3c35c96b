"""`groundrules sample`."""

from pathlib import Path
from typing import Annotated

import typer

from groundrules.sample.sizes import DEFAULT_BONDS, DEFAULT_SEED, DEFAULT_YEARS, MAX_YEARS, MIN_BONDS


def sample(
    out: Annotated[Path, typer.Option(help="A new or empty folder, or an earlier sample to replace.")],
    bonds: Annotated[int, typer.Option(min=MIN_BONDS, help="Bonds alive on a day.")] = DEFAULT_BONDS,
    years: Annotated[int, typer.Option(min=1, max=MAX_YEARS, help="Years of prices.")] = DEFAULT_YEARS,
    seed: Annotated[int, typer.Option(min=0, help="The same seed gives the same market.")] = DEFAULT_SEED,
) -> None:
    """Write a synthetic market, with every input table."""
    from groundrules.sample.generate import write_sample  # Loading pandas would slow every other command.

    typer.echo(f"Wrote a synthetic market to {out}: {write_sample(out, bonds, years, seed)}.")
