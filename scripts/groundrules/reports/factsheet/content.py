"""Reads everything that a factsheet says."""

from dataclasses import replace
from datetime import date

from groundrules.reports import cautions, notes
from groundrules.reports.factsheet.fund_sheet import fund_sheet
from groundrules.reports.factsheet.index_sheet import index_sheet
from groundrules.reports.factsheet.pdf import font_warnings
from groundrules.reports.factsheet.sheet import Sheet
from groundrules.reports.results import Results
from groundrules.reports.subject import Subject


def read_sheet(results: Results, subject: Subject, day: date) -> Sheet:
    """A fund's sheet is of the last day, on or before this one, that its returns run to."""
    sheet = (fund_sheet if subject.family == "fund" else index_sheet)(results, subject, day)
    found = cautions.of_subject(results.frame, subject, sheet.day)
    sheet = replace(sheet, warnings=[notes.SYNTHETIC] * results.is_synthetic + sheet.warnings + found)
    return replace(sheet, warnings=sheet.warnings + font_warnings(sheet))
