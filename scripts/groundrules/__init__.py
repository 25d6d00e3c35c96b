"""Groundrules: an open, auditable calculator of bond indices."""

__version__ = "0.3.0"
