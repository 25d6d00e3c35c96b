"""The parts that pages are made of. All text is escaped here, and none is read as Markdown."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from html import escape
from typing import Any

import pandas as pd
import streamlit as st

from groundrules.dashboard import links
from groundrules.explain.text import NUMBER
from groundrules.formats import WORDS, Format, as_csv, format_of, heading
from groundrules.reports.shortening import summed_up

MOST_ROWS = 300
SCROLLS_AFTER = 24
ALARMS = ("FAIL", "error")


def title(text: str, *details: str | None, link: tuple[str, str] | None = None) -> None:
    """A link is some words, and the index that they lead to."""
    parts = [escape(detail) for detail in details if detail]
    subtitle = " · ".join([*parts, _anchor(link[0], links.address("", index=link[1]))] if link else parts)
    st.html(f'<h1 class="gr-title">{escape(text)}</h1><p class="gr-muted">{subtitle}</p>')


def notice(text: str, *, is_warning: bool = False) -> None:
    st.html(f'<div class="gr-notice{" warning" * is_warning}" role="status">{escape(text)}</div>')


def warnings(lines: Iterable[str]) -> None:
    if text := "\n".join(lines):
        notice(text, is_warning=True)


def paragraphs(lines: Iterable[str]) -> None:
    if markup := "".join(f'<p class="gr-text">{escape(line)}</p>' for line in lines):
        st.html(markup)


def note(text: str) -> None:
    st.html(f'<p class="gr-muted">{escape(text)}</p>')


def link(text: str, path: str, **choices: object) -> None:
    st.html(f'<p class="gr-muted">{_anchor(text, links.address(path, **choices))}</p>', width="content")


def preformatted(text: str) -> None:
    st.html(f'<pre class="gr-letter">{escape(text)}</pre>')


def footer(text: str) -> None:
    st.html(f'<div class="gr-footer">{escape(text)}</div>')


def start_page() -> None:
    st.session_state["download_name"] = []


def name_downloads(word: str) -> None:
    """Adds a word, such as the chosen index, to the names of the page's CSV files from here on."""
    st.session_state["download_name"].append(re.sub(r"[^\w-]+", "_", word))


def download_name(ending: str) -> str:
    return "_".join(filter(None, [*st.session_state["download_name"], ending]))


def section(name: str, detail: str = "", rows: pd.DataFrame | None = None) -> None:
    """A heading, whose name must be unique on the page, with a link to its rows as a CSV file."""
    slug = re.sub(r"[^a-z0-9]+", "_", name.lower()).strip("_")
    with st.container(key=f"section-{slug}", horizontal=True, vertical_alignment="bottom", wrap=False):
        st.html(f'<h2 class="gr-section">{escape(name)}<span>{escape(detail)}</span></h2>')
        if rows is not None and not rows.empty:
            st.download_button(
                "CSV",
                lambda: as_csv(rows),
                file_name=download_name(f"{slug}.csv"),
                mime="text/csv",
                key=f"csv-{slug}",
                on_click="ignore",
                type="tertiary",
                icon=":material/download:",
            )


def figures(values: Mapping[str, Any], columns: Iterable[str]) -> None:
    """A strip of headline numbers."""
    items = (
        f"<div><dt>{escape(heading(name))}</dt>{_cell('dd', values[name], format_of(name))}</div>"
        for name in columns
    )
    st.html(f'<dl class="gr-figures">{"".join(items)}</dl>')


def facts(name: str, values: Mapping[str, Any], detail: str = "") -> None:
    """A section with one named value on each line. A value that is missing is left out."""
    section(name, detail, pd.DataFrame([values]))
    lines = (
        f"<tr><td>{escape(heading(column))}</td>"
        f"{_cell('td', value, replace(format_of(column), css_class='number'))}</tr>"
        for column, value in values.items()
        if value is not None
    )
    st.html(f'<div class="gr-table"><table><tbody>{"".join(lines)}</tbody></table></div>')


def table(
    name: str,
    rows: pd.DataFrame,
    detail: str = "",
    *,
    empty: str = "None.",
    most: int = MOST_ROWS,
    columns: Sequence[str] = (),
    size: Sequence[str] = (),
    summed: Sequence[str] = (),
) -> None:
    """A section whose CSV file has every row and column. The page has the largest rows, or else the first."""
    if len(rows) > most and not summed:
        detail = " · ".join(filter(None, (detail, f"first {most:,} of {len(rows):,}")))
    section(name, detail, rows)
    if rows.empty:
        note(empty)
        return
    shown = rows[list(columns)] if columns else rows
    if summed:
        summed_grid(shown, size or summed[:1], summed, most)
    else:
        grid(shown.head(most))


def summed_grid(rows: pd.DataFrame, size: Sequence[str], summed: Sequence[str], most: int) -> None:
    """With a total, and with Other if it is too long. The first column takes those two words."""
    label = str(rows.columns[0])
    named = rows.rename(columns={"name": "own_name", label: "name"})
    shown = summed_up(named, size, summed, most).set_axis(rows.columns, axis="columns")
    grid(shown, sums=1 + (len(rows) > most))


def grid(rows: pd.DataFrame, formats: Mapping[str, Format] | None = None, sums: int = 0) -> None:
    """The last rows may be sums of others."""
    styles = {column: (formats or {}).get(column, format_of(column)) for column in rows.columns}
    head = "".join(
        f'<th scope="col" class="{style.css_class}">{escape(heading(column))}</th>'
        for column, style in styles.items()
    )
    body = "".join(
        _row(row, styles, is_sum=number >= len(rows) - sums)
        for number, row in enumerate(rows.itertuples(index=False))
    )
    is_long = len(rows) > SCROLLS_AFTER
    st.html(
        f'<div class="gr-table{" long" * is_long}">'
        f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
        + f'<p class="gr-muted">Scroll the table for its {len(rows) - sums:,} rows.</p>'
        * is_long
    )


def text_grid(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Cells that are already written out, as a command prints them. Numbers go to the right."""
    texts = pd.DataFrame(rows, columns=list(header))
    numbers = [name for name in texts.columns if texts[name].str.fullmatch(NUMBER.pattern).all()]
    grid(texts, {"Rule": WORDS, **dict.fromkeys(numbers, Format(str))})


def _row(values: Iterable[Any], styles: Mapping[str, Format], *, is_sum: bool) -> str:
    cells = (
        ("<td></td>" if is_sum else _cell("td", value, style))
        if pd.isna(value)
        else _cell("td", value, style, None if is_sum else links.of_cell(column, value))
        for value, (column, style) in zip(values, styles.items(), strict=True)
    )
    return f"""<tr{' class="sum"' * is_sum}>{"".join(cells)}</tr>"""


def _cell(tag: str, value: Any, style: Format, address: str | None = None) -> str:
    text = style(value)
    is_bad = text.startswith("\N{MINUS SIGN}") if style.marks_losses else text in ALARMS
    content = _anchor(text, address) if address else escape(text)
    return f'<{tag} class="{style.css_class}{" bad" * is_bad}">{content}</{tag}>'


def _anchor(text: str, address: str) -> str:
    return f'<a href="{escape(address)}">{escape(text)}</a>'
