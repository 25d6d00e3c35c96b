models:
  - name: int_benchmark_days
    description: "A benchmark's growth in the month, its duration and its share in bonds. Key: index_id, level_date."

  - name: int_benchmark_hedges
    description: "The interest and the unhedged value of a benchmark's positions. Key: basket_id, bond_id, level_date."

  - name: int_benchmark_values
    description: The benchmark's bonds on each of a fund's days. One row for each position and day.

  - name: int_portfolio_steps
    description: "The returns and linking factors of each step. Key: portfolio_id, step_date."

  - name: int_portfolio_sides
    description: The bonds of a fund and of its benchmark at each close. One row for each holding and day.

  - name: int_portfolio_risk
    description: "The average risk of those bonds. Key: portfolio_id, level_date, is_benchmark."

  - name: int_portfolio_runs
    description: "The runs of steps between two flows into or out of a fund. Key: portfolio_id, step_date."

  - name: int_portfolio_pieces
    description: The units that are repriced for a fund's effects, and between which days. One row for each piece.

  - name: int_portfolio_repricings
    description: "The days on which the pieces need their bonds repriced. Key: bond_id, rebalance_date, level_date."
