"""Sets a Sheet as a PDF, with no browser and no network. Text goes in as JSON, so none is read as markup."""

import json
import re
from dataclasses import asdict
from datetime import UTC, datetime, time
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from groundrules.errors import GroundrulesError
from groundrules.explain.text import printable
from groundrules.reports import notes
from groundrules.reports.factsheet.chart import level_chart
from groundrules.reports.factsheet.sheet import Sheet

TEMPLATE = Path(__file__).with_name("factsheet.typ")
INSTALL = 'A PDF factsheet needs Typst and vl-convert. In the checkout, run: pip install ".[factsheet]"'
NO_FONT = "Some letters of names show as boxes, as the computer that made this has no font for them{}."
LONGEST_TEXT = 500  # More than any place on the page holds.


def has_libraries() -> bool:
    return bool(find_spec("typst") and find_spec("vl_convert"))


def require_libraries() -> None:
    if not has_libraries():
        raise GroundrulesError(INSTALL)


def font_warnings(sheet: Sheet) -> list[str]:
    """Typst prints a box for a letter that no font has. It names such letters only when asked for PDF/A."""
    import typst

    text = json.dumps(_content(sheet), ensure_ascii=False)
    letters = " ".join(sorted(letter for letter in set(text) if not letter.isascii()))
    try:
        typst.compile(b"#sys.inputs.text", sys_inputs={"text": letters}, pdf_standards="a-2b", timestamp=0)
    except typst.TypstError as error:
        codes = [f" (U+{ord(each):04X})" for each in re.findall(r'the text `"(.)', error.message)]
        return [NO_FONT.format(codes[0] if codes else "")]
    return []


def as_pdf(sheet: Sheet) -> bytes:
    import typst

    inputs = {"sheet": json.dumps(_content(sheet)), "chart": level_chart(sheet.history)}
    # Dated by its figures and not by the clock, so the same results give the same file.
    return typst.compile(TEMPLATE, sys_inputs=inputs, timestamp=datetime.combine(sheet.day, time(), UTC))


def _content(sheet: Sheet) -> Any:
    content = asdict(sheet) | {
        "day": f"{sheet.day.day} {sheet.day:%B %Y}",
        "history": None,
        "is_synthetic": notes.SYNTHETIC in sheet.warnings,
        "independence": notes.INDEPENDENCE,
    }
    return _on_one_line(content)


def _on_one_line(content: Any) -> Any:
    if isinstance(content, dict):
        return {key: _on_one_line(value) for key, value in content.items()}
    if isinstance(content, list | tuple):
        return [_on_one_line(item) for item in content]
    return printable(content[:LONGEST_TEXT]) if isinstance(content, str) else content
