"""The web pages of `groundrules dashboard`. They select and format results, and calculate none."""
