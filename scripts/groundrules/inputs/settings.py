"""The settings that decide what a file leaves open. GROUNDRULES_<NAME>_<TABLE> beats GROUNDRULES_<NAME>."""

import os
from collections.abc import Mapping
from dataclasses import dataclass

from groundrules.errors import GroundrulesError

DATE_ORDERS = {"dmy": "dmy", "mdy": "mdy", "ymd": "ymd"}
DECIMAL_MARKS = {"point": "point", ".": "point", "comma": "comma", ",": "comma"}


@dataclass(frozen=True)
class Settings:
    date_order: str | None = None
    decimal_mark: str | None = None
    encoding: str | None = None


def settings_for(table: str, environment: Mapping[str, str] = os.environ) -> Settings:
    def given(name: str) -> tuple[str, str]:
        variable = f"GROUNDRULES_{name}_{table.upper()}"
        if not environment.get(variable):
            variable = f"GROUNDRULES_{name}"
        return variable, environment.get(variable, "").strip().lower()

    def choice(name: str, choices: dict[str, str]) -> str | None:
        variable, value = given(name)
        if value and value not in choices:
            allowed = " or ".join(dict.fromkeys(choices.values()))
            raise GroundrulesError(f"{variable} is {value!r}. Set it to {allowed}.")
        return choices.get(value)

    variable, encoding = given("ENCODING")
    try:
        "a".encode(encoding or "ascii")
    except LookupError:
        raise GroundrulesError(f"{variable} is {encoding!r}. Set it to a code page such as cp1250.") from None
    return Settings(
        choice("DATE_ORDER", DATE_ORDERS), choice("DECIMAL_MARK", DECIMAL_MARKS), encoding or None
    )
