"""Equity index membership: a row for each share class between one June reconstitution and the next."""

import numpy as np
import pandas as pd
from numpy.random import Generator

from groundrules.sample.arrays import Array, Columns, pick, wander
from groundrules.sample.companies import Companies, reconstitutions
from groundrules.sample.dates import END, NEVER, Window
from groundrules.sample.names import INDUSTRIES

LARGE_SHARE = 1 / 3
SPLIT_BAND = 0.43  # A third of a standard normal lies within this of zero: those members are split by style.
SECOND_CLASS_SHARE = 0.2


def equity_members(rng: Generator, window: Window, companies: Companies, bonds: Columns) -> pd.DataFrame:
    """A group with more debt tends to be larger, so the large third of members owes most of it."""
    junes, count = reconstitutions(window), len(companies.role)
    group = np.where(companies.is_listed, np.arange(count), companies.parent)
    debt = np.bincount(group[bonds["issuer"]], bonds["amount"] * (bonds["end"] > END), minlength=count)
    size = 1.5 * np.log(0.2 + debt / debt[companies.is_listed].mean())
    size = size + rng.normal(0, 0.3, count) + wander(rng, len(junes), count, 0.6, 4)
    is_large = size > np.quantile(size[:, companies.is_listed], 1 - LARGE_SHARE, axis=1, keepdims=True)
    style = rng.normal(0, 0.9, count) + wander(rng, len(junes), count, 0.5, 3)
    value_share = np.clip(0.5 + style / (2 * SPLIT_BAND), 0, 1)
    has_two_classes = pick(rng, companies.is_listed, 0.03, at_least=2)

    since = np.maximum(junes[:, None], companies.mapped_from)
    until = np.minimum(np.append(junes[1:], NEVER)[:, None], companies.mapped_to)
    company, year = np.nonzero(((since < until) & companies.is_listed).T)
    cap_millions = 3000 * np.exp(size[year, company])

    def share_class(suffix: str, part: Array) -> pd.DataFrame:
        value = value_share[year, company]
        is_first_row = since[year, company] == companies.event[company]
        rows = {
            "entity_id": companies.entity_id[company],
            "ticker": [entity.replace("-E", ".") + suffix for entity in companies.entity_id[company]],
            "valid_from": since[year, company],
            "valid_to": until[year, company],
            "size_index": np.where(is_large[year, company], "R1000", "R2000"),
            "icb_industry": [INDUSTRIES[industry].name for industry in companies.industry[company]],
            "value_market_cap": np.ceil(cap_millions * part * value).astype(int) * 1_000_000,
            "growth_market_cap": np.ceil(cap_millions * part * (1 - value)).astype(int) * 1_000_000,
            "is_ipo": (companies.role[company] == "ipo") & is_first_row,
        }
        return pd.DataFrame(rows)[part > 0]

    second = has_two_classes[company] * SECOND_CLASS_SHARE
    classes = pd.concat([share_class("A", 1 - second), share_class("B", second)])
    return classes.sort_values(["entity_id", "valid_from", "ticker"])
