"""What `groundrules build` adds to `dbt build`: any working folder, progress, plain errors and a summary."""
