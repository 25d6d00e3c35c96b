"""Reads and checks an input folder."""
