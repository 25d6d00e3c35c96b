"""Wording that several commands share."""


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """Such as "1 warning" and "1,200 warnings"."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
