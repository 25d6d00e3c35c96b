"""Tables as dictionaries of arrays, and the random draws that the generator shares."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.random import Generator

Array = np.ndarray
Columns = dict[str, Array]


def take(table: Columns, rows: Array) -> Columns:
    return {name: values[rows] for name, values in table.items()}


def stack(tables: Sequence[Columns]) -> Columns:
    return {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}


def numbered(prefix: str, count: int, digits: int) -> Array:
    """Ids of one width, so that they sort in the order of their numbers."""
    width = max(digits, len(str(count)))
    return np.array([f"{prefix}{number:0{width}}" for number in range(1, count + 1)], dtype=object)


def quota(rng: Generator, count: int, usual: str, shares: Mapping[str, float], at_least: int = 1) -> Array:
    """Shuffled labels in exact shares, the rest `usual`. Rare labels appear while there is room for them."""
    wanted = np.array([max(at_least, round(share * count)) for share in shares.values()])
    turn = np.concatenate([np.arange(number) for number in wanted])
    labels = np.repeat(np.array(list(shares), dtype=object), wanted)
    labels = labels[np.argsort(turn, kind="stable")][: count * 4 // 5]
    return rng.permutation(np.concatenate([labels, np.full(count - len(labels), usual, dtype=object)]))


def pick(rng: Generator, among: Array, chance: float | Array, at_least: int = 0) -> Array:
    """A mask that takes each true row of `among` by chance, and `at_least` of them if there are so many."""
    luck = np.where(among, rng.random(len(among)), np.inf)
    picked = luck < chance
    picked[np.argsort(luck, kind="stable")[:at_least]] = True
    return picked & among


def wander(rng: Generator, steps: int, series: int, spread: float, half_life: float) -> Array:
    """Mean-reverting paths around zero, one a column, whose long-run standard deviation is `spread`."""
    keep = 0.5 ** (1 / half_life)
    paths = rng.standard_normal((steps, series)) * spread * np.sqrt(1 - keep**2)
    paths[0] = rng.standard_normal(series) * spread / 3
    for step in range(1, steps):
        paths[step] += keep * paths[step - 1]
    return paths
