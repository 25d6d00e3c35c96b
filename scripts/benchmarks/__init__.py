"""The parts of scripts/benchmark.py.

A child's peak memory starts from its parent's, so the modules that the command itself imports stay clear of
pandas and DuckDB. Those in `jobs` need them, and each runs in a process of its own.
"""
