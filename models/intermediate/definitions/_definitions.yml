models:
  - name: int_index_rows
    description: Every bond index as it was defined, built in, found in the input or custom.
  - name: int_index_definitions
    description: Each bond index with all that it inherits.
  - name: int_definition_issues
    description: The custom indices that are refused, with the cause.
  - name: int_filter_bounds
    description: Every life, quality and size at which some filter changes its answer.
