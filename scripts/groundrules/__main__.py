"""Lets `python -m groundrules` stand in for the installed command."""

from groundrules.cli import main

main()
