models:
  - name: int_curve_days
    description: "The days that have risk figures, and the curve that each uses. Key: currency, price_date."
