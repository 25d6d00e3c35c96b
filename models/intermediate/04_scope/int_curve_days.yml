models:
  - name: int_curve_days
    description: "Each calculation day's curve, and whether the day has risk figures. Key: currency, price_date."

  - name: int_average_limits
    description: "Each day's floors and caps on the yields and spreads in an average. Key: level_date."
