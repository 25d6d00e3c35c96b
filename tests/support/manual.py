"""Reads the manual's Markdown: its pages, tables, links and SQL."""

import re

from support.warehouse import ROOT

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", ROOT / "sample" / "README.md", *sorted(DOCS.rglob("*.md"))]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
LINK = re.compile(r"\[([^\]]*)\]\(([^)\s]+)\)")


def prose(page):
    return FENCED.sub("", page.read_text(encoding="utf-8"))


def table_rows(page):
    """Every row of every table, as a dict by column heading."""
    for table in re.findall(r"(?:^\|.*\n)+", prose(page), re.MULTILINE):
        header, _, *rows = [
            [cell.strip() for cell in re.split(r"(?<!\\)\|", line)[1:-1]] for line in table.splitlines()
        ]
        yield from (dict(zip(header, row, strict=True)) for row in rows)


def code_spans(text):
    return re.findall(r"`([^`]+)`", text)


def relative_links(page):
    """Leaves out web addresses, and the routes of the dbt documentation site."""
    return [target for _, target in LINK.findall(prose(page)) if not re.match(r"\w+:|#!", target)]


def anchors(page):
    """The ids that GitHub gives the page's headings."""
    headings = re.findall(r"^#+ (.+)$", LINK.sub(r"\1", prose(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def queries(page):
    """Each SQL block, with the heading above it."""
    text = page.read_text(encoding="utf-8")
    return [
        (re.findall(r"^#+ (.+)$", text[: block.start()], re.MULTILINE)[-1], block[2])
        for block in FENCED.finditer(text)
        if block[1] == "sql"
    ]
