"""Small files that would take minutes or gigabytes. One process reads them all, under a cap on both."""

import gzip
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import groundrules
from support.saved_files import rewritten, workbook

pytest.importorskip("resource", reason="the caps need a Unix")

# The caps stop a runaway, and are several times what the reading needs. They measure no speed.
CAPPED_READER = """
import json, resource, sys
from pathlib import Path
from groundrules.errors import GroundrulesError
from groundrules.inputs.reader import read_table

resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
resource.setrlimit(resource.RLIMIT_DATA, (2 * 10**9, 2 * 10**9))
for folder in Path(sys.argv[1]).iterdir():
    try:
        result = f"{read_table(folder, 'prices').num_rows} rows"
    except GroundrulesError as error:
        result = str(error)
    print(json.dumps([folder.name, result]), flush=True)
"""
HEADER, ROW = "price_date,bond_id,clean_price\n", "2024-01-02,A,99.5\n"
CELLS = '<c><v>45293</v></c><c t="s"><v>0</v></c><c><v>99.5</v></c>'
FAR = f'<row>{CELLS}<c r="XFD1" s="0">{{}}</c></row>'
SPACES = " " * 200_000


def sheet(rows, bond="A"):
    """Prices whose rows are given as XML. Their one shared string is the bond."""
    strings = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/sharedStrings"

    def change(text):
        if "styles.xml" in text and "<Relationships" in text:
            return text.replace("</Rel", f'<Relationship Id="s" Type="{strings}" Target="s.xml"/></Rel')
        return text.replace("</row></sheetData>", f"</row>{rows}</sheetData>")

    book = rewritten(workbook(a=[HEADER.strip().split(",")]), change)
    return "prices.xlsx", rewritten(book, str, {"xl/s.xml": f"<sst><si><t>{bond}</t></si></sst>"})


def text(content):
    return "prices.csv.gz", gzip.compress(content.encode())


CASES = {
    "formatted_to_the_last_column": (lambda: sheet(FAR.format("") * 20_000), "20000 rows"),
    "a_note_in_the_last_column": (lambda: sheet(FAR.format("<v>1</v>") * 20_000), "20000 rows"),
    "the_last_row": (lambda: sheet(f'<row r="1048576">{CELLS}</row>'), "1 rows"),
    "a_row_past_the_last": (lambda: sheet(f'<row r="2000000000">{CELLS}</row>'), "above 1,048,576"),
    "one_huge_string": (lambda: sheet(f"<row>{CELLS}</row>" * 5000, "A" * 2_000_000), "32,767 characters"),
    "one_long_string": (lambda: sheet(f"<row>{CELLS}</row>" * 50_000, "A" * 30_000), "more than 100 MB"),
    "one_huge_row": (lambda: sheet(f"<row>{'<c/>' * 20_000_000}</row>"), "16,384 cells"),
    "empty_lines": (lambda: text(HEADER + ROW + "\n" * 150_000_000), "more than 100 MB"),
    "rows_far_apart": (lambda: text(HEADER + (ROW + ",,\n\n" * 200_000) * 50), "50 rows"),
    "spaces_in_an_id": (lambda: text(HEADER + ROW.replace("A", f"A{SPACES}B")), "limit of 1,000 characters"),
    "spaces_in_a_date": (lambda: text(HEADER + f"2{SPACES}1,A,99"), "limit of 1,000 characters"),
    "spaces_in_a_number": (lambda: text(HEADER + f'2024-01-02,A,"9{SPACES},5"'), "limit of 1,000 characters"),
    "spaces_in_a_heading": (lambda: text(f"Date,A{SPACES}B\n2024-01-02,99"), "limit of 1,000 characters"),
}  # fmt: skip


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    root = tmp_path_factory.mktemp("costly")
    for name, (make, _) in CASES.items():
        file, content = make()
        assert len(content) < 500_000
        (root / name).mkdir()
        (root / name / file).write_bytes(content)
    environment = os.environ | {
        "PYTHONPATH": str(Path(groundrules.__file__).parents[1]),
        # Each thread's stack, and what Arrow's own allocator reserves, would count against the cap.
        "ARROW_DEFAULT_MEMORY_POOL": "system",
        "OMP_NUM_THREADS": "1",
    }
    run = subprocess.run(
        [sys.executable, "-c", CAPPED_READER, root], capture_output=True, text=True, env=environment
    )
    return dict(map(json.loads, run.stdout.splitlines())), run


@pytest.mark.parametrize("name", CASES)
def test_it_is_read_or_refused_by_a_stated_limit(results, name):
    found, run = results
    assert CASES[name][1] in found.get(name, f"stopped with {run.returncode}: {run.stderr}")
