"""A download is unpacked and decoded as an input file is, and is told what it lacks."""

import gzip

import pytest

from groundrules.errors import GroundrulesError
from groundrules.inputs import limits
from groundrules.inputs.reader import read_table
from support.saved_files import archive

# Both a table of entities and GLEIF's LEI records.
TEXT = "entity_id,name,country,LEI,Entity.LegalName,Entity.LegalAddress.Country\nA,{0},CZ,A,{0},CZ\n"
WESTERN = TEXT.format("Société")


def both_ways(bench, content):
    """The name that the reader finds in the file and the one that an import finds, or their refusals."""
    (bench.root / "entities.csv").write_bytes(content)

    def imported():
        bench.run("gleif", bench.root / "entities.csv")
        return bench.folder

    for folder in (lambda: bench.root, imported):
        try:
            yield read_table(folder(), "entities")["name"][0].as_py()
        except GroundrulesError as error:
            yield str(error)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        *(
            (WESTERN.encode(code), "Société")
            for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
        ),
        (TEXT.format("Dots…………").replace("\n", "\r\r\n").encode("cp1252"), "Dots…………"),
        (gzip.compress(WESTERN.encode("utf-16")), "Société"),
        (archive({"a.csv": WESTERN, ".DS_Store": "\0", "__MACOSX/._a.csv": "\0"}), "Société"),
        (TEXT.format("Газпром").encode("cp1251"), "neither UTF-8 nor cp1252"),
        (gzip.compress(gzip.compress(WESTERN.encode())), "packed twice"),
        (archive({"a.csv": WESTERN + "\n" * 1_000_000}), "unpacks to more than 1 MB"),
    ],
    ids=range(11),
)
def test_the_reader_and_the_importers_agree(bench, monkeypatch, content, expected):
    monkeypatch.setattr(limits, "ALWAYS_UNPACKED_BYTES", 1_000_000)
    read, imported = both_ways(bench, content)
    assert expected in read
    assert expected in imported


def test_a_code_page_is_reported_when_assumed_and_followed_when_set(bench, monkeypatch):
    assert list(both_ways(bench, TEXT.format("ČEZ").encode("cp1250"))) == ["ÈEZ"] * 2
    assert sum("read as Windows-1252" in note for note in bench.report.notes) == 1
    (bench.folder / "entities" / "gleif.csv").unlink()
    monkeypatch.setenv("GROUNDRULES_ENCODING", "cp1250")
    assert list(both_ways(bench, TEXT.format("ČEZ").encode("cp1250"))) == ["ČEZ"] * 2


@pytest.mark.parametrize(
    ("source", "name", "heading", "lacked"),
    [
        ("ishares", "ishares_bonds.csv", "Maturity", "the column Maturity."),
        ("ishares", "ishares_bonds.csv", "Fund Holdings as of", "the row 'Fund Holdings as of'"),
        ("mof", "mof.csv", "Date", "the column Date."),
        ("gsw", "gsw.csv", "SVENY02", "the column SVENY02."),
        ("ecb", "ecb_curve.csv", "OBS_VALUE", "the column OBS_VALUE."),
        ("tradeweb", "tradeweb.csv", "Clean Price", "the column Clean Price."),
        ("dmo", "dmo_prices.csv", "Redemption Date", "the column Redemption Date."),
        ("boe", "boe_purchases.csv", "Settlement date", "the column Settlement Date."),
        ("boe", "boe_purchases.csv", "Gilt Purchases", "its title"),
        ("fiscaldata", "fiscal_auctions_v2.csv", "inflation_protected", "the columns inflation_protected."),
    ],
)
def test_a_file_that_is_nearly_right_is_told_the_one_thing_that_it_lacks(
    bench, source, name, heading, lacked
):
    with pytest.raises(GroundrulesError) as refusal:
        bench.run(source, bench.edited(name, (heading, "Other")))
    assert f"lacks {lacked}" in str(refusal.value)


def test_a_download_saved_with_semicolons_is_named(bench):
    with pytest.raises(GroundrulesError, match="semicolons or tabs"):
        bench.run("mof", bench.edited("mof.csv", (",", ";")))
