"""The limits of the reader. Each is far above real use; docs/reference/input.md lists them."""

MAX_LINE_CHARACTERS = 1_000_000
MAX_COLUMNS = 2_000
MAX_ROWS_ABOVE_HEADER = 100
MAX_LISTED_OF_A_KIND = 1_000
# Of an id, a code, a date or a number. Names and reasons may be longer.
MAX_VALUE_CHARACTERS = 1_000

# Excel's own limits.
MAX_SHEET_ROWS = 1_048_576
MAX_SHEET_COLUMNS = 16_384
MAX_CELL_CHARACTERS = 32_767

MAX_UNPACKED_BYTES = 20_000_000_000
# Real tables pack to a fifth or a twentieth of their size. Small files may pack as well as they like.
MAX_PACKING_RATIO = 200
ALWAYS_UNPACKED_BYTES = 100_000_000


def unpacked_limit(packed_bytes: int) -> int:
    return min(MAX_UNPACKED_BYTES, max(ALWAYS_UNPACKED_BYTES, MAX_PACKING_RATIO * packed_bytes))
