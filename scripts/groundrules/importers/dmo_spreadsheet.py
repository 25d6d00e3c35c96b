"""The spreadsheet edition of the gilts in issue, as records with the fields of the XML edition."""

import re
from contextlib import suppress

from groundrules.errors import GroundrulesError
from groundrules.importers.download import Download, Record, parse_day
from groundrules.importers.gilt_tables import ISIN
from groundrules.inputs.cells import BadValue, squash
from groundrules.inputs.dates import parse_date

# By the start of each heading.
FIELDS = {
    "isincode": "ISIN_CODE",
    "redemptiondate": "REDEMPTION_DATE",
    "firstissuedate": "FIRST_ISSUE_DATE",
    "currentnextexdividend": "CURRENT_EX_DIV_DATE",
    "totalamountinissue": "TOTAL_AMOUNT_IN_ISSUE",
    "baserpi": "BASE_RPI_87",
}
AS_OF = re.compile(r"GILTS IN ISSUE ON (\d\d? [A-Z]+ \d{4})", re.IGNORECASE)


def spreadsheet_records(download: Download) -> list[Record]:
    """Each kind of gilt has its own header, whose first heading names the kind."""
    rows = list(download.sheet_rows())
    title = AS_OF.search(" ".join(" ".join(cells) for _, cells in rows[:10]))
    as_of = title and parse_day(title[1], ("%d %B %Y",))
    records, kind = [], ""
    fields: dict[int, str] = {}
    for place, cells in rows if as_of else ():
        named = {
            i: field
            for i, cell in enumerate(cells)
            for start, field in FIELDS.items()
            if squash(cell).startswith(start)
        }
        if "ISIN_CODE" in named.values():
            fields, kind = named, cells[0]
        elif any(ISIN.fullmatch(cell.strip()) for cell in cells):
            given = {
                field: _iso(cells[i]) if field.endswith("DATE") else cells[i]
                for i, field in fields.items()
                if i < len(cells)
            }
            given |= {
                "INSTRUMENT_TYPE": kind,
                "INSTRUMENT_NAME": cells[0],
                "CLOSE_OF_BUSINESS_DATE": str(as_of),
            }
            records.append(Record(place, given))
    if not records:
        raise GroundrulesError(
            f"{download} is not the Debt Management Office's gilts in issue (with its title and ISIN codes),"
            " issuance history or reference prices. Nothing was imported."
        )
    return records


def _iso(text: str) -> str:
    with suppress(BadValue):
        return str(parse_date(text))
    return text
