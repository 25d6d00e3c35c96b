models:
  - name: index_analytics
    description: >
      The size, yield and risk of every bond index and blend on every day, for the bonds that earn that day's return (on its
      first day, its first profile). Bonds in default count in the totals but not in the averages. Key: index_id,
      level_date.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: level_date
        data_type: date
        description: '{{ doc("level_date") }}'
      - name: bond_count
        data_type: integer
        description: The bonds held and not yet fully repaid.
      - name: par
        data_type: double
        description: Par held, in the index's currency at the day's spot rates.
      - name: market_value
        data_type: double
        description: Market value with accrued interest and without cash, in the index's currency.
      - name: coupon_pct
        data_type: double
        description: The average coupon rate, weighted by par.
      - name: average_life_years
        data_type: double
        description: The average life, weighted by par.
      - name: yield_pct
        data_type: double
        description: The average yield to maturity on a semi-annual basis, weighted by market value. Each bond's is first held between a floor and a cap.
      - name: yield_to_worst_pct
        data_type: double
        description: The average yield to worst, on the same basis.
      - name: macaulay_duration
        data_type: double
        description: The average Macaulay duration in years, weighted by market value.
      - name: modified_duration
        data_type: double
        description: The average modified duration, weighted by market value.
      - name: convexity
        data_type: double
        description: The average convexity in years squared, weighted by market value.
      - name: dv01
        data_type: double
        description: The loss in market value if every yield rises one basis point, in the index's currency.
      - name: average_quality_score
        data_type: double
        description: The average rating score, weighted by market value. AAA is 1 and BBB- is 10.
      - name: average_quality
        data_type: varchar
        description: That score as the nearest rating.
      - name: duration_to_worst
        data_type: double
        description: The average modified duration to each bond's workout date, weighted by market value.
      - name: real_yield_pct
        data_type: double
        description: The average real yield of the linkers, semi-annual, weighted by market value.
      - name: discount_margin_bp
        data_type: double
        description: The average discount margin of the floaters, weighted by market value.
