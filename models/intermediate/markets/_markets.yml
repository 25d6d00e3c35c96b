models:
  - name: int_sovereign_ratings
    description: Each country's ratings at the fixing date. Key as_of_date, country; no row before its first rating.
