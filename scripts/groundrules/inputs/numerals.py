"""Numbers as people write them."""

import re
from decimal import Decimal

from groundrules.inputs.cells import STORED_NUMBER, BadValue

# Prices, percentages and weights never reach a thousand, so 99,125 among them has a decimal comma.
SMALL_FORMS = ("price", "percent", "fraction")
# One mark before three digits: 1,234 is a little over one, or over a thousand.
AMBIGUOUS = r"(^|[^\d.,' ]) *[1-9]\d{0,2}[.,]\d{3} *($|[^\d.,eE ])"

_DIGITS = {
    mark: re.compile(
        rf"(\d*|[1-9]\d{{0,2}}([{group} '])\d{{3}}(\2\d{{3}})*|[1-9]\d?(,\d\d)+,\d{{3}})"
        rf"([{decimal}]\d*)?([eE][+-]?\d{{1,3}})?",
        re.ASCII,
    )
    for mark, decimal, group in (("point", ".", ","), ("comma", ",", "."))
}
_THIRTY_SECONDS = re.compile(r"(\d{1,3})[-':]([0-2]\d|3[01])(?:(\+)|([0-7])| +([1-7])/([248]))?")
_FRACTION = re.compile(r"(?:(\d+)[ -]+)?(\d\d?)/(2|4|8|16|32|64)")
_SIGN = re.compile(r"\((.*)\)|-(.*)|(.*)-")
_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity)", re.IGNORECASE)


def parse_number(text: str, mark: str | None = "point", form: str | None = None) -> float:
    """The number in a cell. `mark` is the file's decimal mark (point or comma), if it is known."""
    is_stored = text.startswith(STORED_NUMBER)
    text = text.removeprefix(STORED_NUMBER)
    if _NOT_FINITE.fullmatch(text):
        return float(text)
    sign, digits, is_percent = _split(text)
    if is_percent and form not in SMALL_FORMS:
        raise BadValue("This column is not a percentage. Remove the percent sign.")
    size = Decimal(digits) if is_stored else _size(digits, mark, form)
    return sign * float(size / 100 if is_percent and form == "fraction" else size)


def evident_mark(text: str) -> str | None:
    """The decimal mark, if the cell is a number with only one of the two."""
    digits = _split(text)[1]
    marks = [mark for mark in _DIGITS if _decimal(digits, mark) is not None]
    return marks[0] if len(marks) == 1 else None


def _split(text: str) -> tuple[int, str, bool]:
    """The sign, the digits, and whether there is a percent sign."""
    is_percent = text.count("%") == 1 and text.rstrip(")").endswith("%")
    text = (text.replace("%", "") if is_percent else text).strip(" $€£¥").removeprefix("'")
    if negative := _SIGN.fullmatch(text):
        return -1, "".join(negative.groups("")).strip(" $€£¥"), is_percent
    return 1, text.removeprefix("+"), is_percent


def _size(digits: str, mark: str | None, form: str | None) -> Decimal:
    if form == "price" and (match := _THIRTY_SECONDS.fullmatch(digits)):
        whole, ticks, plus, eighths, numerator, denominator = match.groups()
        part = Decimal(4 if plus else eighths or numerator or 0) / Decimal(denominator or 8)
        return int(whole) + (int(ticks) + part) / 32
    if form in SMALL_FORMS and (match := _FRACTION.fullmatch(digits)) and int(match[2]) < int(match[3]):
        return int(match[1] or 0) + Decimal(match[2]) / int(match[3])
    sizes = {name: size for name in _DIGITS if (size := _decimal(digits, name)) is not None}
    if not sizes:
        raise BadValue("This is not a number. Write it in digits, such as 1234.5.")
    if form in SMALL_FORMS and len(set(sizes.values())) > 1:
        del sizes["point" if "," in digits else "comma"]
    if mark is None and len(set(sizes.values())) == 1:
        return next(iter(sizes.values()))
    if mark is None:
        raise BadValue("The decimal mark is open. Set GROUNDRULES_DECIMAL_MARK.")
    if mark not in sizes:
        raise BadValue(
            f"The file's numbers are read with a decimal {mark}, and this one cannot be. Write them all"
            " one way, or set GROUNDRULES_DECIMAL_MARK (point or comma)."
        )
    return sizes[mark]


def _decimal(digits: str, mark: str) -> Decimal | None:
    match = _DIGITS[mark].fullmatch(digits)
    if not match:
        return None
    whole, decimals = re.sub(r"\D", "", match[1]), (match[5] or "")[1:]
    return Decimal(f"{whole}.{decimals}{match[6] or ''}") if whole or decimals else None
