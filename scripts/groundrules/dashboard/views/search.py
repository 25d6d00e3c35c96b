"""Finds indices, funds and bonds by any words of their ids, names, issuers and tickers."""

import re

import pandas as pd
import streamlit as st

from groundrules.dashboard import data, elements

# Each kind's table and id, the columns that are searched, and those that are only shown.
KINDS = {
    "Indices": ("indices", "index_id name ticker", "currency status"),
    "Funds": ("portfolios", "portfolio_id name", "benchmark_id"),
    "Bonds": ("bond_terms", "bond_id name issuer_name issuer_id issuer_tickers", "currency maturity_date"),
}
# The exact id first, then a whole word such as a ticker, and then the shortest ids.
MATCHES = """
    with texts as (
        select *, regexp_replace(lower(strip_accents(words)), '[^\\pL\\pN]+', ' ', 'g') as text
        from (select *, concat_ws(' ', {searched}) as words from {table})
    )
    select {shown}, upper({id}) = upper($text) as is_exact from texts
    where is_exact or list_bool_and([contains(text, strip_accents(word)) for word in $words::text[]])
    order by
        is_exact desc, not contains(' ' || text || ' ', ' ' || array_to_string($words::text[], ' ') || ' '),
        length({id}), {id}
"""


def show() -> None:
    text = st.query_params.get("q", "").strip()
    elements.title("Search", text)
    if not text:
        elements.notice("Type an id, a name, an issuer or a ticker in the box at the top right.")
        return
    found = {kind: rows for kind in KINDS if len(rows := _matches(kind, text))}
    if not found:
        elements.notice(f"No index, fund or bond matches {text}.")
    for kind in sorted(found, key=lambda kind: not found[kind]["is_exact"].any()):
        elements.table(kind, found[kind].drop(columns="is_exact"), most=100)


def _matches(kind: str, text: str) -> pd.DataFrame:
    table, *names = KINDS[kind]
    present = data.columns_of(table)
    searched, others = ([name for name in each.split() if name in present] for each in names)
    if not searched:
        return pd.DataFrame()
    sql = MATCHES.format(
        table=table, id=searched[0], searched=", ".join(searched), shown=", ".join(searched + others)
    )
    return data.frame(sql, text=text, words=re.findall(r"[^\W_]+", text.lower()))
