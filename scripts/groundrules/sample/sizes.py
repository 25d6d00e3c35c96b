"""The sizes of sample that can be made. The command line imports this without loading numpy or pandas."""

DEFAULT_BONDS, DEFAULT_YEARS, DEFAULT_SEED = 360, 1, 1
MIN_BONDS = 20
MAX_YEARS = 14  # Back to the corporate indices' base date.
MAX_CSV_BOND_YEARS = 2000  # About half a million prices. Larger samples have them in Parquet.
