import json
import shutil

import duckdb
import pytest

from support.kept_tables import Graph, Trials


@pytest.fixture(scope="module")
def graph(sample):
    return Graph(json.loads((sample.path.parent / "target" / "manifest.json").read_text()))


@pytest.fixture(scope="module")
def trials(sample, graph, tmp_path_factory):
    path = shutil.copy(sample.path, tmp_path_factory.mktemp("trials"))
    with duckdb.connect(path, config={"threads": 1}) as db:
        yield Trials(db, graph)
