"""Offers the page's index or fund as the files that `groundrules factsheet` and `export` write."""

from collections.abc import Callable
from datetime import date
from functools import partial

import streamlit as st

from groundrules.dashboard import data, elements
from groundrules.reports.export import WRITERS
from groundrules.reports.factsheet.content import read_sheet
from groundrules.reports.factsheet.pdf import INSTALL, as_pdf, has_libraries
from groundrules.reports.holdings import Holdings, read_holdings
from groundrules.reports.more_sheets import with_more_sheets
from groundrules.reports.preview import read_preview
from groundrules.reports.results import Results
from groundrules.reports.subject import Subject

KINDS = {".csv": "CSV", ".xlsx": "Excel"}

Reader = Callable[[Results, Subject, date], Holdings]


def offer(subject_id: str, day: date, *, is_blend: bool = False, has_preview: bool = False) -> None:
    if not data.last_build_is_whole():
        elements.note("There is no PDF factsheet or file of holdings until a build has succeeded.")
        return
    if not data.has_table("index_breakdowns"):
        elements.note("There is no PDF factsheet, because these results are from an older Groundrules.")
        return
    readers: dict[str, Reader] = {"Holdings": partial(read_holdings, look_through=is_blend)}
    if has_preview:
        readers["Preview"] = read_preview
    with st.container(horizontal=True, gap="medium"):
        if has_libraries():
            button("PDF factsheet", "factsheet.pdf", lambda: as_pdf(data.report(read_sheet, subject_id, day)))
        else:
            elements.note(INSTALL)
        for name, read in readers.items():
            for suffix, kind in KINDS.items():
                content = partial(data.report, partial(_exported, read, suffix), subject_id, day)
                button(f"{name}, {kind}", name.lower() + suffix, content)


def button(label: str, ending: str, content: Callable[[], bytes]) -> None:
    name = elements.download_name(ending)
    st.download_button(label, content, name, on_click="ignore", type="tertiary", icon=":material/download:")


def _exported(read: Reader, suffix: str, results: Results, subject: Subject, day: date) -> bytes:
    holdings = read(results, subject, day)
    return WRITERS[suffix](with_more_sheets(results, holdings) if suffix == ".xlsx" else holdings)
