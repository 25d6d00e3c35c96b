"""What the manual links to and names exists."""

import re

import pytest
import yaml

from support.manual import DOCS, PAGES, anchors, code_spans, relative_links, table_rows
from support.warehouse import ROOT

CLAUSES = DOCS / "project/clauses.md"


def files(folder, *patterns):
    return [path for pattern in patterns for path in (ROOT / folder).rglob(pattern)]


def page_id(page):
    return page.relative_to(ROOT).as_posix()


@pytest.fixture(scope="module")
def model_names():
    return {path.stem for path in files("models", "*.sql", "*.py") + files("seeds", "*.csv")}


@pytest.fixture(scope="module")
def known_tests():
    names = {path.stem for path in files("tests/dbt", "*.sql")}
    for path in files("models", "*.yml"):
        names |= {test["name"] for test in yaml.safe_load(path.read_bytes()).get("unit_tests", [])}
    for path in files("tests", "test_*.py"):
        names |= {page_id(path), *re.findall(r"^def (test_\w+)", path.read_text("utf-8"), re.MULTILINE)}
    return names


@pytest.mark.parametrize("page", PAGES, ids=page_id)
def test_relative_links_resolve(page):
    def resolves(link):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        return target.exists() and (not anchor or anchor in anchors(target))

    assert [link for link in relative_links(page) if not resolves(link)] == []


def test_the_index_lists_every_page():
    listed = {DOCS / link for link in relative_links(DOCS / "README.md")}
    assert set(DOCS.rglob("*.md")) - listed == {DOCS / "README.md", DOCS / "dbt/overview.md"}


def test_pages_that_the_code_names_exist():
    sources = files("scripts", "*.py") + files("macros", "*.sql") + files("models", "*.py", "*.sql", "*.yml")
    named = {page for path in sources for page in re.findall(r"docs/[\w/-]+\.md", path.read_text("utf-8"))}
    assert named and [page for page in named if not (ROOT / page).exists()] == []


def test_tables_of_models_and_tests_are_on_one_page():
    assert {page for page in PAGES for row in table_rows(page) if {"Model", "Test"} <= row.keys()} == {
        CLAUSES
    }


def test_clause_tables_name_real_models_and_tests(model_names, known_tests):
    rows = list(table_rows(CLAUSES))
    models = {name for row in rows for name in code_spans(row["Model"])}
    tests = {name for row in rows for name in code_spans(row["Test"])}
    assert models and tests
    assert models - model_names == set()
    assert tests - known_tests == set()


def test_the_settings_page_has_every_variable():
    sources = [ROOT / "profiles.yml", ROOT / "dbt_project.yml", *files("tests/support", "*.py")]
    sources += files("scripts", "*.py", "*.sh") + files("macros", "*.sql") + files("models", "*.sql")
    used = {name for path in sources for name in re.findall(r"GROUNDRULES_[A-Z_]+", path.read_text("utf-8"))}
    listed = {
        name
        for row in table_rows(DOCS / "reference/settings.md")
        for name in code_spans(row.get("Variable", ""))
    }
    assert "GROUNDRULES_MEMORY_LIMIT" in used
    assert used - listed == set()
