models:
  - name: index_effects
    description: >
      Each bond index's and blend's return by effect, in percent, for each month and for the latest month to date. All but the
      currency effect are at the month's opening exchange rates. Key: index_id, month_end.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: month_end
        data_type: date
        description: The month's last calendar day.
      - name: level_date
        data_type: date
        description: The last day counted. In the latest month it is the last day with prices.
      - name: carry_pct
        data_type: double
        description: What the bonds earn at their opening yields, with any interest on cash.
      - name: roll_down_pct
        data_type: double
        description: What they gain by growing shorter on the opening curve, at their opening spreads.
      - name: shift_pct
        data_type: double
        description: The effect of the par curve's mean change at the six key terms.
      - name: shape_pct
        data_type: double
        description: The effect of the rest of the curve's change.
      - name: spread_pct
        data_type: double
        description: The effect of changes in the bonds' spreads over the curve.
      - name: inflation_pct
        data_type: double
        description: '{{ doc("inflation_part") }}'
      - name: currency_pct
        data_type: double
        description: What exchange rates and any hedge add to the local return.
      - name: trading_pct
        data_type: double
        description: Always 0, as an index trades at the close.
      - name: other_pct
        data_type: double
        description: All but the carry of bonds with no curve or spread, or with a default, exchange or redemption in the month.
      - name: total_pct
        data_type: double
        description: The index's return in the month, which is the sum of the effects.
