"""Real Treasuries on the Treasury's real curve. Both spread and excess return should be near zero."""


def test_the_treasury_index_has_almost_no_spread(treasuries):
    risk = treasuries.frame("""
        from index_risk where index_id = 'UST' and level_date < '2026-04-01'
        qualify level_date = max(level_date) over (partition by last_day(level_date))
    """)
    assert len(risk) == 60 and (risk.coverage == 1).all()
    assert abs(risk.oas_bp.mean()) < 3
    assert risk.oas_bp.abs().max() < 10


def test_the_treasury_index_has_almost_no_excess_return(treasuries):
    months = treasuries.frame("from index_excess_returns where index_id = 'UST' and month_end < '2026-04-01'")
    assert len(months) == 59
    assert months.local_return_pct.std() > 1.5
    assert abs(months.excess_return_pct.mean()) < 0.01
    assert months.excess_return_pct.std() < 0.07
