models:
  - name: int_benchmark_days
    description: "An index's growth in the month, its duration and its share in bonds. Key: index_id, level_date."

  - name: int_benchmark_legs
    description: >
      The columns of int_blend_days, for any benchmark. `conversion` turns the index's currency into the fund's.
      Key: portfolio_id, rebalance_date, level_date, index_id.

  - name: int_benchmark_totals
    description: "A benchmark's level, growth, cash and duration. Key: portfolio_id, rebalance_date, level_date."

  - name: int_benchmark_rates
    description: >
      The exchange rates and scales of a benchmark's indices. Key: portfolio_id, rebalance_date, level_date, index_id,
      currency.

  - name: int_benchmark_hedges
    description: "The interest and the unhedged value of a benchmark's positions. Key: basket_id, bond_id, level_date."

  - name: int_benchmark_values
    description: The benchmark's bonds on each of a fund's days. One row for each position and day.

  - name: int_portfolio_steps
    description: "The returns and linking factors of each step. Key: portfolio_id, step_date."

  - name: int_portfolio_sides
    description: The bonds of a fund and of its benchmark at each close. One row for each holding and day.

  - name: int_portfolio_risk
    description: "The average risk of those bonds. The fund's have no index_id. Key: portfolio_id, level_date, index_id."

  - name: int_portfolio_runs
    description: "The runs of steps between two flows into or out of a fund. Key: portfolio_id, step_date."

  - name: int_portfolio_pieces
    description: The units that are repriced for a fund's effects, and between which days. One row for each piece.

  - name: int_portfolio_repricings
    description: "The days on which the pieces need their bonds repriced. Key: bond_id, rebalance_date, level_date."
