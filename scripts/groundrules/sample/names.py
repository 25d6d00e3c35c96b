"""Invented company names, and sector codes that go with each ICB industry."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from groundrules.sample.arrays import Array


class Industry(NamedTuple):
    name: str
    trade: str
    share: float
    glic: str
    cobs: tuple[str, ...]


INDUSTRIES = (
    Industry("Technology", "Computing", 0.10, "TMT", ("SOFT", "CHIP")),
    Industry("Telecommunications", "Telegraph", 0.05, "TMT", ("TELE", "CABL")),
    Industry("Health Care", "Remedies", 0.10, "CON", ("PHRM", "HOSP")),
    Industry("Financials", "Trust", 0.20, "FIN", ("BANK", "INSR", "BROK")),
    Industry("Real Estate", "Estates", 0.06, "FIN", ("REIT", "PROP")),
    Industry("Consumer Discretionary", "Novelties", 0.12, "CON", ("AUTO", "RETL", "LEIS")),
    Industry("Consumer Staples", "Provisions", 0.06, "CON", ("FOOD", "HOME")),
    Industry("Industrials", "Machines", 0.12, "IND", ("AERO", "MACH", "TRAN")),
    Industry("Basic Materials", "Minerals", 0.04, "IND", ("CHEM", "METL")),
    Industry("Energy", "Fuels", 0.07, "NRG", ("OILG", "PIPE")),
    Industry("Utilities", "Power", 0.08, "NRG", ("ELEC", "WATR")),
)
_HEADS = (
    "Blither Bramble Crumple Dabble Dither Fiddle Flummox Frazzle Gobble Grumble Jumble Kerfuffle Mumble "
    "Noodle Piffle Quibble Rumple Scrumple Snaffle Snorkel Squiggle Tiddle Trundle Twaddle Waffle Wobble"
)
_TAILS = "beak boot crumb fluff gloop hoof moth newt plonk puff quill snout sock thump whisk wick zap"


def company_names(rng: Generator, industries: Array) -> Array:
    """Distinct nonsense names. A number tells them apart once the words run out."""
    words = rng.permutation([head + tail for head in _HEADS.split() for tail in _TAILS.split()])
    names = []
    for position, industry in enumerate(industries):
        lap, word = divmod(position, len(words))
        names.append(f"{words[word]} {INDUSTRIES[industry].trade}" + (f" {lap + 1}" if lap else ""))
    return np.array(names, dtype=object)
