version: 2

# Each other model here is one input table of sources/, with its defaults, source_file and source_row.
models:
  - name: stg_input_issues
    description: >
      The gate: it loads and checks the input, and stops the build on an error. A row for each warning.
      Every other staging model depends on it.
  - name: stg_input_files
    description: >
      A row for each file that was read: its table, its path inside the input folder, its size and its SHA-256.
      Empty when another dbt project supplies the tables.
