"""What a workbook's number format makes of a number, by ECMA-376 part 1, 18.8.30 and 18.8.31."""

import operator
import re
from functools import lru_cache

# The formats that a workbook may use without stating them. From 27 on they are East Asian or Thai.
BUILT_IN = dict.fromkeys((9, 10, 67, 68), "0%") | dict.fromkeys(
    (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82)), "yyyy-mm-dd"
)
# Quoted or escaped text, a space as wide as a character, a fill, a colour or a locale, and parts of a second.
_NO_MEANING = re.compile(r'"[^"]*"|[\\_*!].|\[(?![<>=]|[hms]+\])[^\[\]]*\]|(?<=s)\.0+', re.IGNORECASE)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d*\.?\d+)\]")
_COMPARE = {
    "<": operator.lt, "<=": operator.le, "=": operator.eq, "<>": operator.ne,
    ">=": operator.ge, ">": operator.gt,
}  # fmt: skip
Test = tuple[str, float] | None
_USUAL_TESTS: dict[int, list[Test]] = {1: [None], 2: [(">=", 0), None], 3: [(">", 0), ("<", 0), None]}


def pattern_for(value: float, code: str) -> str:
    """The section of a format that shows this number, with only the characters that have a meaning."""
    sections = _sections(code)
    if len(sections) == 1:
        return sections[0][0]
    fitting = (pattern for pattern, test in sections if not test or _COMPARE[test[0]](value, test[1]))
    # A section that shows no number, as the dash for zero, leaves the number what the first one makes it.
    return next(fitting, "") or sections[0][0]


@lru_cache(maxsize=1024)
def is_date(pattern: str) -> bool:
    return bool(re.search("[ymdhs]", pattern)) and not re.search("[0#?]|general", pattern)


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[tuple[str, Test]]:
    """Those for positive numbers, negative ones and zero, unless they state conditions. Text has the last."""
    parts = _NO_MEANING.sub("", code).lower().split(";")[:3]
    parts = [part for part in parts if "@" not in part] or [""]
    sections = []
    for part, test in zip(parts, _USUAL_TESTS[len(parts)], strict=True):
        stated, pattern = _CONDITION.search(part), _CONDITION.sub("", part)
        shows_number = re.search("[0#?ymdhs]|general", pattern)
        sections.append((pattern if shows_number else "", (stated[1], float(stated[2])) if stated else test))
    return sections
