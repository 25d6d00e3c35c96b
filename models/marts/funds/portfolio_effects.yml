models:
  - name: portfolio_effects
    description: >
      Why each fund beat or trailed its benchmark, in points of return. An effect is what a group added to the fund's
      return, less what it added to the benchmark's. Over a dimension's groups the nine effects add up to the period's
      active return, and so do allocation and selection. Filter it by fund, month, period and dimension. Private.
      Key: portfolio_id, month_end, period, dimension, group_id.
    columns:
      - name: portfolio_id
        data_type: varchar
        description: '{{ doc("portfolio_id") }}'
      - name: month_end
        data_type: date
        description: The last calendar day of the period's last month. The latest month runs to date.
      - name: period
        data_type: varchar
        description: month, quarter, year or inception, each up to month_end.
      - name: dimension
        data_type: varchar
        description: One of portfolio_attribution, or bond.
      - name: group_id
        data_type: varchar
        description: '{{ doc("group_id") }}'
      - name: group_name
        data_type: varchar
        description: '{{ doc("group_name") }}'
      - name: sort_order
        data_type: integer
        description: '{{ doc("sort_order") }}'
      - name: carry_pct
        data_type: double
        description: Opening yields, and interest on cash.
      - name: roll_down_pct
        data_type: double
        description: Growing shorter on the opening curve.
      - name: shift_pct
        data_type: double
        description: The par curve's mean change at the six key terms.
      - name: shape_pct
        data_type: double
        description: The rest of the curve's change.
      - name: spread_pct
        data_type: double
        description: Changes in spreads over the curve.
      - name: inflation_pct
        data_type: double
        description: What the change in linkers' index ratios added.
      - name: currency_pct
        data_type: double
        description: Exchange rates and any hedge.
      - name: trading_pct
        data_type: double
        description: What trades gained against the close.
      - name: other_pct
        data_type: double
        description: All but the carry of bonds with no curve or spread, or with a default, exchange or redemption in the month.
      - name: allocation_pct
        data_type: double
        description: What holding more or less of the group added, as in portfolio_attribution.
      - name: selection_pct
        data_type: double
        description: What the choice of bonds inside it added, with interaction.
      - name: total_pct
        data_type: double
        description: The sum of the nine effects. Allocation and selection are measured against the benchmark's return, so for one group their sum differs.
