"""Offers the page's index or fund as the files that `groundrules factsheet` and `export` write."""

from collections.abc import Callable
from datetime import date
from functools import partial

import streamlit as st

from groundrules.dashboard import data, elements
from groundrules.reports.export import WRITERS
from groundrules.reports.factsheet.content import read_sheet
from groundrules.reports.factsheet.pdf import INSTALL, as_pdf, has_libraries
from groundrules.reports.holdings import read_holdings

KINDS = {".csv": "CSV", ".xlsx": "Excel"}


def offer(subject_id: str, day: date) -> None:
    if not data.last_build_is_whole():
        elements.note("There is no PDF factsheet or file of holdings until a build has succeeded.")
        return
    if not data.has_table("index_breakdowns"):
        elements.note("There is no PDF factsheet, because these results are from an older Groundrules.")
        return
    with st.container(horizontal=True, gap="medium"):
        if has_libraries():
            _button(
                "PDF factsheet", "factsheet.pdf", lambda: as_pdf(data.report(read_sheet, subject_id, day))
            )
        else:
            elements.note(INSTALL)
        for suffix, kind in KINDS.items():
            _button(f"Holdings, {kind}", f"holdings{suffix}", partial(_holdings, subject_id, day, suffix))


def _holdings(subject_id: str, day: date, suffix: str) -> bytes:
    return WRITERS[suffix](data.report(read_holdings, subject_id, day))


def _button(label: str, ending: str, content: Callable[[], bytes]) -> None:
    name = elements.download_name(ending)
    st.download_button(label, content, name, on_click="ignore", type="tertiary", icon=":material/download:")
