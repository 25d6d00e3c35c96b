"""The script that Streamlit runs for each view of a page: the navigation, the labels and the footer."""

from pathlib import Path

import streamlit as st
from streamlit.navigation.page import Page

from groundrules import __version__
from groundrules.dashboard import data, elements, navigation
from groundrules.dashboard.pickers import UnknownChoiceError
from groundrules.errors import GroundrulesError

ASSETS = Path(__file__).parent / "assets"
SECONDS_BETWEEN_LOOKS = 2


@st.fragment(run_every=SECONDS_BETWEEN_LOOKS)
def watch(version_shown: object) -> None:
    """Never opens the file, which could keep a build out of it."""
    if data.file_version() != version_shown:
        with st.container(key="changed", horizontal=True, vertical_alignment="center"):
            elements.notice(
                "The results were rebuilt or published after this page was drawn.", is_warning=True
            )
            if st.button("Show the new results", type="primary"):
                st.rerun()


def draw(page: Page) -> None:
    if not data.last_build_is_whole():
        elements.notice(
            "The last build failed, was stopped or was partial."
            " These figures may be out of date, or mix two builds.",
            is_warning=True,
        )
    if data.is_synthetic():
        elements.name_downloads("synthetic")
        elements.notice(
            "Synthetic data. The prices are made up, so these are not real index levels.", is_warning=True
        )
    navigation.warn_of_unused_choices(page.url_path)
    page.run()


pages = navigation.pages()
page = st.navigation(list(pages.values()), position="hidden")
st.set_page_config(
    page_title=f"{page.title} · Groundrules", page_icon=str(ASSETS / "icon.svg"), layout="wide"
)
st.html(ASSETS / "style.css")
elements.start_page()
navigation.bar(pages, ASSETS / "logo.svg")
watch(data.file_version())
try:
    with data.one_opening():
        draw(page)
except UnknownChoiceError as error:
    elements.notice(str(error))
    if error.search:
        elements.link(f"Search for {error.search}", "search", q=error.search)
except GroundrulesError as error:
    elements.notice(str(error))
    st.button("Try again")
elements.footer(
    f"Calculated with Groundrules {__version__} from {data.warehouse_path().name}."
    " Groundrules is independent of FTSE Russell, and these are not FTSE Russell's official figures."
)
