models:
  - name: warehouse_info
    description: What a reader should know about the file as a whole. One row.
    columns:
      - name: is_synthetic
        data_type: boolean
        description: True if any price has the source "synthetic", as the sample's do. The results are then not real.
      - name: first_level_date
        data_type: date
        description: The first day on which any index has a level.
      - name: last_level_date
        data_type: date
        description: The last day on which any index has a level.
