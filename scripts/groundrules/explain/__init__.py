"""Why a bond is in or out, and the arithmetic of its return.

`query` reads the result tables, `wording` turns what it found into sections, and `text` lays those out for a
terminal. None of them calculates: every figure comes from SQL.
"""
