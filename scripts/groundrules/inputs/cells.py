"""What all cells have in common: stray characters, and the ways to write that a value is missing."""

import re
import unicodedata

# Starts a number that a workbook stores as a number, to which no decimal mark applies.
STORED_NUMBER = "\ue000"
# Stands for a workbook's formula that has no result.
UNCALCULATED = "#UNCALCULATED!"

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\xad\x1a"))
_DASHES = dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2212"), "-")
_MISSING = re.compile(r"|\.\.?|-+|n/a|n\.a\.|null|\(null\)|<na>|\\n", re.IGNORECASE)
# What a formula gives when there is no such value, and when it could not find out.
_NO_ANSWER = re.compile(r"#(n/a( n/a| n\.a\.| n ap| field not applicable)?|na|nv)", re.IGNORECASE)
_FAILED = re.compile(
    r"#n/a.+|(retrieving|requesting data)\.\.\.|#(getting_data|busy!|connect!|blocked!)"
    r"|unable to (collect data|resolve) .*|access denied.*",
    re.IGNORECASE,
)
# Missing too, except where they can be a name: NA is Namibia, and a ticker.
_MISSING_WORDS = {"na", "none", "nat", "nd"}
_SPREADSHEET_ERROR = re.compile(r"#(REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#+)")


class BadValue(ValueError):
    """A cell that cannot be read. The message gives the cause and the fix."""


def tidy(cell: str) -> str:
    """The cell without outer space, invisible characters, or the ="..." that guards leading zeros."""
    if not cell.isascii() or "\x1a" in cell:
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE)).replace("\xa0", " ")
    cell = cell.strip()
    return cell[2:-1].strip() if cell.startswith('="') and cell.endswith('"') else cell


def plain(cell: str) -> str:
    """A tidy cell with ASCII dashes, digits and spaces, for everything but names and identifiers."""
    if cell.isascii():
        return cell
    cell = re.sub("(?=[\xbc-\xbe\u215b-\u215e])", " ", cell)  # or 4½ would become 41/2
    cell = unicodedata.normalize("NFKC", cell).translate(_DASHES)
    return cell.replace("\u2044", "/").replace("\u2019", "'").strip()


def is_missing(cell: str, *, may_be_name: bool) -> bool:
    is_word = not may_be_name and cell.lower() in _MISSING_WORDS
    return is_word or bool(_MISSING.fullmatch(plain(cell))) or has_no_answer(cell) or has_failed(cell)


def has_no_answer(cell: str) -> bool:
    return bool(_NO_ANSWER.fullmatch(cell))


def has_failed(cell: str) -> bool:
    return bool(_FAILED.fullmatch(plain(cell))) and not has_no_answer(cell)


def refuse_spreadsheet_error(cell: str) -> None:
    if cell == UNCALCULATED:
        raise BadValue(
            "This formula was never calculated. Open the workbook in a spreadsheet program, recalculate it"
            " and save it."
        )
    if _SPREADSHEET_ERROR.fullmatch(cell):
        raise BadValue("This is a spreadsheet's error, not a value. Repair the cell and save again.")


def squash(name: str) -> str:
    """Only the letters and digits of a name, in lower case and without accents."""
    return "".join(c for c in unicodedata.normalize("NFKD", name).casefold() if c.isalnum())
