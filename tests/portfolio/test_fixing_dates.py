import pandas as pd

from support.sql_models import SqlModels
from support.warehouse import real_data


def test_derived_fixing_dates_match_those_of_the_treasury_data():
    given = pd.read_csv(real_data("us_treasury", "fixing_dates.csv"), dtype=str)
    expected = dict(zip(given.rebalance_date, given.fixing_date, strict=True))
    models = SqlModels()
    models.give("stg_fixing_dates", "rebalance_date date, fixing_date date")
    derived = {str(row["rebalance_date"]): str(row["fixing_date"]) for row in models.rows("int_fixing_dates")}
    assert len(expected) > 50
    assert {month_end: derived[month_end] for month_end in expected} == expected
