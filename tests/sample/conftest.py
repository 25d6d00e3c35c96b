import duckdb
import pytest

from groundrules.sample.generate import write_sample
from support.warehouse import ROOT


def read(folder):
    """A query function over a sample's files, which knows nothing of the generator."""
    connection = duckdb.connect(config={"threads": 1})
    for path in folder.glob("*.csv"):
        table = connection.read_csv(str(path), header=True, all_varchar=True)
        casts = [f'"{column}"::{column_type(column)} as "{column}"' for column in table.columns]
        table.select(", ".join(casts)).create(path.stem)
    if (folder / "prices").is_dir():
        connection.read_parquet(str(folder / "prices" / "*.parquet")).create("prices")
    return lambda sql: connection.execute(sql).fetchall()


def column_type(column):
    if column.endswith("_date") or column.startswith("valid_"):
        return "date"
    numbers = ("amount", "price", "rate", "spot", "forward_1m", "market_cap", "_held", "_outstanding")
    return "double" if column.endswith(numbers) else "varchar"


@pytest.fixture(scope="session")
def committed():
    return read(ROOT / "sample")


@pytest.fixture(scope="session")
def long_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("long_sample")
    write_sample(folder, bonds=300, years=14, seed=5)
    return folder


@pytest.fixture(scope="session")
def long(long_folder):
    return read(long_folder)


@pytest.fixture(scope="session")
def smallest(tmp_path_factory):
    folder = tmp_path_factory.mktemp("smallest_sample")
    write_sample(folder, bonds=20, years=1, seed=2)
    return read(folder)


@pytest.fixture(scope="session")
def with_defaulted_sinker(tmp_path_factory):
    folder = tmp_path_factory.mktemp("defaulted_sinker")
    write_sample(folder, bonds=100, years=1, seed=6)
    return read(folder)
