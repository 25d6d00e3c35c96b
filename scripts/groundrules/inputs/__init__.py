"""Reads and checks an input folder.

`reader.read_table` gives one table, typed. `checks.check_folder` lists every problem of a folder.
`spec.tables` describes the tables.
"""
