"""A copy is whole, whichever way the system lets it be made."""

import os

import pytest

from groundrules import large_files

BLOCK = 4096


@pytest.mark.parametrize("size", [0, 1, BLOCK, 9 * BLOCK, 9 * BLOCK + 1])
@pytest.mark.parametrize("lacking", [None, "copy_file_range", "O_DIRECT", "posix_fallocate"])
def test_a_copy_has_every_byte_and_no_more(tmp_path, monkeypatch, size, lacking):
    """An uncached copy takes only whole blocks, so the last size fails after its first parts are written."""
    monkeypatch.setattr(large_files, "PART_BYTES", 2 * BLOCK)
    if lacking:
        monkeypatch.delattr(os, lacking, raising=False)
    original, copy, content = tmp_path / "original", tmp_path / "copy", os.urandom(size)
    original.write_bytes(content)
    copy.write_bytes(b"longer" * 10 * BLOCK)
    with original.open("rb") as source:
        large_files.copy_large_file(source, copy)
    assert copy.read_bytes() == content
