"""What keeps the CSV files that we write safe to open in a spreadsheet."""

# A spreadsheet would run a cell that starts like this as a formula, so such text gains a leading quote.
FORMULA_START = r"^(\s*[=+\-@]|[\t\r])"
