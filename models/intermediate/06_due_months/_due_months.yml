models:
  - name: int_price_digests
    description: "A digest of each month's prices and curves. Key: month_end."

  - name: int_fact_digests
    description: "A digest of all the other facts that can first be known in each month. Key: month_end."

  - name: int_due_months
    description: "Each month, with whether this build recalculates it. Key: month_end."
