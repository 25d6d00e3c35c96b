import pytest

from support import mandates
from support.warehouse import build, build_once


@pytest.fixture(scope="session")
def built(sample, shared_folder):
    """The sample with all that support/mandates.py adds. Read it only."""
    return build_once(
        shared_folder / "mandates",
        lambda folder: build(mandates.write(folder / "input", sample), folder, data_tests=True),
    )
