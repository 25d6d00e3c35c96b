def test_gilts_in_issue(bench):
    output = bench.run("dmo", "dmo.xml")
    assert bench.rows(
        "bonds", "bond_id security_type coupon_rate issue_date first_coupon_date maturity_date"
    ) == [
        "GB00TEST0001 government 0.125 2020-10-07 None 2030-01-31",
        "GB00TEST0002 government 4.25 2024-02-20 2024-10-22 2040-04-22",  # Ex-dividend in October.
        "GB00TEST0003 government 4 2023-12-05 None 2041-04-22",
        "GB00TEST0004 government 10.5 2023-11-15 None 2042-01-31",
        "GB00TEST0005 inflation_linked 1.625 2015-04-27 None 2045-03-22",
    ]
    assert output.count("doesn't say whether") == 1
    assert "whether GB00TEST0004 first paid on 2024-01-31" in output
    assert (
        bench.rows("amounts", "bond_id effective_date amount_outstanding")[0]
        == "GB00TEST0001 2024-03-01 35551058000"
    )


def test_closing_prices_have_the_day_first(bench):
    bench.run("dmo", "dmo.xml")
    bench.run("tradeweb", "tradeweb.csv", priority=3)
    assert bench.rows("prices", "price_date bond_id clean_price priority") == [
        "2024-03-01 GB00TEST0001 80.226 3"
    ]
    assert bench.left_out("zero or missing") == [3]


def test_prices_may_come_before_terms_in_one_command(bench):
    bench.run("dmo", "tradeweb.csv", "dmo.xml")
    assert bench.rows("prices", "clean_price") == ["80.226"]
