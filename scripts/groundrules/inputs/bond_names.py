"""The bond that an id stands for: its own, one listed in `identifiers`, or its CUSIP or ISIN."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property

import pyarrow as pa

from groundrules.inputs.cells import squash

# The ISIN of a US or Canadian security holds its CUSIP.
_ISIN = re.compile(r"(?:US|CA)([0-9A-Z]{9})\d")
_TERMINAL_TICKER = re.compile(
    r"(?:/(?:isin|cusip|sedol|bbgid)/)?(.+?)(?:@\w+)?(?:(?<! ) +(?:Govt|Corp))?", re.IGNORECASE
)
# A fund's cash, as the macro cash_currency has it.
CASH_ID = re.compile(r"CASH_...")


class BondNames:
    def __init__(self, bond_ids: Iterable[str], identifiers: Mapping[str, str]) -> None:
        self._known = {bond_id: bond_id for bond_id in bond_ids}
        self._known = {name: bond for name, bond in identifiers.items() if bond in self._known} | self._known
        self._found: dict[str, str | None] = dict(self._known)
        self._meant: dict[str, str | None] = {}

    def bond(self, name: str) -> str | None:
        if name not in self._found:
            bare = _bare(name)
            fitting = self._by_cusip.get(_cusip(bare), set())
            self._found[name] = self._known.get(bare) or (next(iter(fitting)) if len(fitting) == 1 else None)
        return self._found[name]

    def renamed(self, ids: pa.DictionaryArray) -> pa.DictionaryArray:
        """The ids as `bonds` has them. An unknown one stays as it is."""
        names = ids.dictionary.to_pylist()
        bonds = [name and (self.bond(name) or name) for name in names]
        return ids if bonds == names else pa.array(bonds, pa.string()).dictionary_encode().take(ids.indices)

    def nearly(self, name: str) -> str | None:
        """A known id that differs by one slip of the hand, or only in case, punctuation or leading zeros."""
        if name not in self._meant:
            key = _loose(name)
            near = {known for part in _with_one_less(key) for known in self._by_part.get(part, ())}
            slips = [(_loose(known) != key, known) for known in near if _is_one_slip(key, _loose(known))]
            self._meant[name] = min(slips)[1] if slips else None
        return self._meant[name]

    @cached_property
    def _by_cusip(self) -> dict[str, set[str]]:
        bonds = defaultdict(set)
        for name, bond in self._known.items():
            bonds[_cusip(_bare(name))].add(bond)
        return bonds

    @cached_property
    def _by_part(self) -> dict[str, list[str]]:
        names = defaultdict(list)
        for name in self._known:
            for spelling in {name, _cusip(name)}:
                for part in _with_one_less(_loose(spelling)):
                    names[part].append(spelling)
        return names


def _bare(name: str) -> str:
    match = _TERMINAL_TICKER.fullmatch(name)
    return match[1] if match else name


def _cusip(name: str) -> str:
    match = _ISIN.fullmatch(name)
    return match[1] if match else name


def _loose(name: str) -> str:
    return squash(_bare(name[:60])).lstrip("0")


def _with_one_less(key: str) -> set[str]:
    return {key, *(key[:i] + key[i + 1 :] for i in range(len(key)))} if len(key) > 3 else {key}


def _is_one_slip(one: str, other: str) -> bool:
    """Of keys that share a part: a character is added, dropped or changed, or two neighbours swap."""
    if len(one) != len(other):
        return True
    places = [i for i, (a, b) in enumerate(zip(one, other, strict=True)) if a != b]
    if len(places) != 2:
        return len(places) < 2
    first, second = places
    return second == first + 1 and (one[first], one[second]) == (other[second], other[first])
