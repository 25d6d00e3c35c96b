"""Walks the XML of an xlsx workbook (ECMA-376, transitional or strict), and gives the cells that have values.

The libraries do not serve. The fast ones lose percent formats and error cells, and all of them fill in the
empty cells, so that formatting a sheet to its last column costs gigabytes.
"""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import cached_property, lru_cache
from xml.etree.ElementTree import Element, iterparse

from groundrules.inputs.cells import UNCALCULATED
from groundrules.inputs.issues import UnreadableFile
from groundrules.inputs.limits import MAX_CELL_CHARACTERS, MAX_SHEET_COLUMNS, MAX_SHEET_ROWS
from groundrules.inputs.number_formats import BUILT_IN
from groundrules.inputs.unpack import too_large

# A value, and the code of its number format.
Cell = tuple[str | float, str]
# A row's number, and its filled cells by their position from 0.
FilledRow = tuple[int, dict[int, Cell]]

_TRUE = ("1", "true")
_ESCAPED = re.compile("_x(00[0-9A-Fa-f]{2})_")


class Workbook:
    def __init__(self, archive: zipfile.ZipFile, text_limit: int) -> None:
        self._archive, self._text_limit = archive, text_limit
        main = next(path for kind, path in self._related("").values() if kind == "officeDocument")
        related = self._related(main)
        self._parts = dict(related.values())
        # The part that holds each sheet, by its title.
        self.sheets: dict[str, str] = {}
        self.is_1904 = self._asks_for_calculation = False
        for name, element in self._elements(main):
            if name == "sheet":
                kind, path = related[next((v for k, v in element.items() if k.endswith("}id")), "")]
                self.sheets |= {element.attrib["name"]: path} if kind == "worksheet" else {}
            self.is_1904 |= element.get("date1904") in _TRUE
            self._asks_for_calculation |= element.get("fullCalcOnLoad") in _TRUE

    def rows(self, title: str) -> Iterator[FilledRow]:
        cells: dict[int, Cell] = {}
        number = column = count = characters = 0
        for name, element in self._elements(self.sheets[title]):
            if name == "c":
                place = element.get("r")
                column, count = _column(place.rstrip("0123456789")) if place else column + 1, count + 1
                if max(column, count) > MAX_SHEET_COLUMNS:
                    raise _past_limit(title, f"a row of more than {MAX_SHEET_COLUMNS:,} cells")
                if not len(element) or (value := self._value(element)) == "":
                    continue
                if isinstance(value, float):
                    cells[column - 1] = value, self._formats.get(element.get("s", "0"), "")
                    continue
                cells[column - 1] = value, ""
                if len(value) > MAX_CELL_CHARACTERS:
                    raise _past_limit(title, f"a cell of more than {MAX_CELL_CHARACTERS:,} characters")
                # A text is stored once, however many cells hold it.
                if (characters := characters + len(value)) > self._text_limit:
                    raise too_large(self._text_limit)
            elif name == "row":
                if (number := int(float(element.get("r", number + 1)))) > MAX_SHEET_ROWS:
                    raise _past_limit(title, f"a row numbered above {MAX_SHEET_ROWS:,}")
                element.clear()
                if cells:
                    yield number, cells
                cells, column, count = {}, 0, 0

    def _value(self, cell: Element) -> str | float:
        kind, text, has_formula = cell.get("t", "n"), "", False
        for child in cell:
            if (name := _local(child.tag)) == "v":
                text = child.text or ""
            elif name == "is":
                return _rich_text(child)
            has_formula |= name == "f"
        # A program that cannot calculate stores 0 or nothing, and asks for a calculation on opening.
        if has_formula and (text in ("", "0") if self._asks_for_calculation else not text and kind != "str"):
            return UNCALCULATED
        if not text:
            return ""
        if kind == "n":
            return float(text)
        if kind == "s":
            return self._strings[int(text)]
        if kind == "b":
            return str(text in _TRUE)
        return text.partition("T")[0] if kind == "d" else text

    @cached_property
    def _strings(self) -> list[str]:
        strings = []
        for name, element in self._elements(self._parts["sharedStrings"]):
            if name == "si":
                strings.append(_rich_text(element))
                element.clear()
        return strings

    @cached_property
    def _formats(self) -> dict[str, str]:
        """The number format of each style."""
        codes, ids = dict(BUILT_IN), []
        for name, element in self._elements(self._parts["styles"]) if "styles" in self._parts else ():
            if name == "numFmts":
                codes |= {int(one.attrib["numFmtId"]): one.get("formatCode", "") for one in element}
            elif name == "cellXfs":
                ids = [int(style.get("numFmtId", 0)) for style in element]
        return {str(style): codes.get(format_id, "") for style, format_id in enumerate(ids)}

    def _related(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that a part refers to."""
        folder, file = posixpath.split(path)
        return {
            element.attrib["Id"]: (
                posixpath.basename(element.attrib["Type"]),
                posixpath.normpath(posixpath.join(folder, element.attrib["Target"])).lstrip("/"),
            )
            for name, element in self._elements(posixpath.join(folder, "_rels", f"{file}.rels"))
            if name == "Relationship"
        }

    def _elements(self, path: str) -> Iterator[tuple[str, Element]]:
        """Each element as it ends. Without their namespaces, the names of strict xlsx are the usual ones."""
        names = {name.lower(): name for name in self._archive.namelist()}
        with self._archive.open(names[path.lower()]) as part:
            for _, element in iterparse(part):
                yield _local(element.tag), element


@lru_cache(maxsize=256)
def _local(tag: str) -> str:
    return tag.rpartition("}")[2]


@lru_cache(maxsize=MAX_SHEET_COLUMNS)
def _column(letters: str) -> int:
    """A is 1, and AA is 27."""
    return sum((int(letter, 36) - 9) * 26**i for i, letter in enumerate(reversed(letters[:4])))


def _rich_text(element: Element) -> str:
    """The text and its runs, without the phonetic hints that Japanese Excel adds."""
    parts = (t for child in element if _local(child.tag) != "rPh" for t in child.iter())
    text = "".join(part.text or "" for part in parts if _local(part.tag) == "t")
    return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), text)


def _past_limit(title: str, what: str) -> UnreadableFile:
    message = f'The sheet "{title}" has {what}, which is the limit here and in Excel. Export it again.'
    return UnreadableFile("sheet_too_large", message)
