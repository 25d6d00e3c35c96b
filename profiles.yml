groundrules:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('GROUNDRULES_DB', 'groundrules.duckdb') }}"
      # DuckDB runs a large query on every core. With a second thread, dbt prepares the next model meanwhile.
      threads: 2
      module_paths: [scripts]
      plugins:
        - module: groundrules.inputs.plugin
          alias: input_folder
        - module: groundrules.releases.plugin
          alias: releases_folder
        - module: groundrules.building.turns
          alias: turns
      config_options:
        # BI drivers lag behind DuckDB 2, whose own file format they cannot open.
        storage_compatibility_version: v1.2.0
        autoinstall_known_extensions: false
        autoload_known_extensions: false
        # No model relies on the order of a table's rows, and one that sorts them still stores them sorted.
        preserve_insertion_order: false
        # Enough to win back the space of a few recalculated months, without rewriting tables that are new.
        max_vacuum_tasks: 8
        # A checkpoint after every small model would take longer than the models.
        checkpoint_threshold: 512MB
        # Past this limit DuckDB spills to disk.
        memory_limit: "{{ env_var('GROUNDRULES_MEMORY_LIMIT', '4GB') }}"
        # DuckDB takes a nested loop for an as-of join when it guesses few rows. A wrong guess costs minutes.
        asof_loop_join_threshold: 0
        # Set by `groundrules build`, which flushes its draft itself.
        fsync_mode: "{{ env_var('GROUNDRULES_FSYNC', 'standard') }}"
      # These are set again for every model. DuckDB ignores this one among the options above.
      settings:
        # Ids and codes suit a dictionary. Trying FSST on them as well makes them slower to store.
        disabled_compression_methods: fsst
