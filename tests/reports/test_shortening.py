import pandas as pd

from groundrules.reports.shortening import shortened

# In the order of their active weights, which puts the largest country last.
COUNTRIES = pd.DataFrame(
    [("A", 9, 1), ("B", 0, 7), ("C", 1, 5), ("D", 4, 2), ("E", 2, 1), ("F", 84, 84)],
    columns=["name", "weight", "benchmark_weight"],
)
WEIGHTS = ["weight", "benchmark_weight"]


def test_the_largest_on_either_side_stay_in_their_order_and_the_rest_add_up():
    assert shortened(COUNTRIES, WEIGHTS, WEIGHTS, 5).to_numpy().tolist() == [
        ["A", 9, 1],
        ["B", 0, 7],
        ["F", 84, 84],
        ["Other (3)", 1 + 4 + 2, 5 + 2 + 1],
        ["Total", 100, 100],
    ]


def test_a_table_that_fits_is_left_alone():
    assert shortened(COUNTRIES, WEIGHTS, WEIGHTS, 6).equals(COUNTRIES)
