"""Codes as people and vendors write them. A code that is not known passes through, for the checks to name."""

import csv
import re
from collections.abc import Callable
from functools import cache
from importlib.resources import files

import pycountry
import yaml

from groundrules.inputs.cells import BadValue, plain, squash
from groundrules.inputs.spec import Column
from groundrules.project import project_dir

_RATING = re.compile(
    r"(?:\(P\))?([A-D]{1,3}[1-3+-]?|SD|NR|WR)"
    r"(?:U|E|PI|SF|\((?:U|P|SF|HYB|EXP)\))*"  # unsolicited, expected, structured
    r"(?:/?\*[+-]?|[/(]?(?:(?:CREDIT)?WATCH|CW)?(?:STABLE|POS(?:ITIVE)?|NEG(?:ATIVE)?|DEV(?:ELOPING)?)\)?)?"
)
_MOODYS_CASE = re.compile(r"CA|[A-C]A*[1-3]")
# The codes that ISO 3166 leaves to its users, which vendors give to supranationals.
_PRIVATE_COUNTRY = re.compile(r"AA|Q[M-Z]|X[A-Z]|ZZ|EU")
# A terminal's day count, such as "ACT/ACT NON-EOM", also says that end_of_month is false.
NOT_END_OF_MONTH = re.compile(r"(?i) *NON[- ]?EOM$")
_ROUNDED_IDENTIFIER = re.compile(r"\d([.,]\d+)?[eE]\+\d+")


def parse_text(text: str, column: Column) -> str:
    """The canonical form of a tidy cell of a text column."""
    if column.form is None:
        return _identifier(text) if column.name.endswith(("_id", "identifier")) else text
    if not column.meta.get("is_list"):
        return _code(plain(text), column)
    return "|".join(_code(item.strip(), column) for item in plain(text).split("|") if item.strip())


def parse_boolean(text: str) -> bool:
    code = _spellings("boolean").get(squash(re.sub(r"\.0+$", "", text)))
    if code is None or text.startswith("-"):
        raise BadValue("This is neither true nor false. Write true or false.")
    return code == "true"


def frequency_in_words(text: str) -> int | None:
    code = _spellings("coupon_frequency").get(squash(text)) if re.search("[A-Za-z]", text) else None
    return None if code is None else int(code)


def _identifier(text: str) -> str:
    if _ROUNDED_IDENTIFIER.fullmatch(text):
        raise BadValue("A spreadsheet has turned this identifier into a number. Enter it again as text.")
    return text[1:].removesuffix("'") if text.startswith("'") and text.strip("'") else text


def _code(text: str, column: Column) -> str:
    if column.form == "day_count" and column.name == "day_count":
        text = NOT_END_OF_MONTH.sub("", text)
    known = _spellings(column.form or "") | _spellings(column.name)
    known |= {
        squash(code): code for code in (*column.meta.get("codes", []), *column.meta.get("unused_codes", []))
    }
    # A plus is no mere punctuation: 30E+/360 is not 30E/360.
    return known.get(text if "+" in text else squash(text)) or _FORMS[column.form or ""](text)


@cache
def _all_spellings() -> dict[str, dict[str, list[str]]]:
    text = files(__package__).joinpath("spellings.yml").read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))


@cache
def _spellings(subject: str) -> dict[str, str]:
    codes = _all_spellings().get(subject, {})
    return {squash(spelling): code for code, others in codes.items() for spelling in (code, *others)}


def _snake(text: str) -> str:
    return re.sub(r"[\s_-]+", "_", text)


def _rating(text: str) -> str:
    match = _RATING.fullmatch(re.sub(r"\s", "", text).upper())
    if not match:
        return text
    return match[1].capitalize() if _MOODYS_CASE.fullmatch(match[1]) else match[1]


@cache
def _countries() -> dict[str, str]:
    fields = ("name", "official_name", "common_name", "alpha_3", "alpha_2")
    return {
        squash(getattr(country, field)): country.alpha_2
        for field in fields
        for country in pycountry.countries
        if field in dir(country)
    }


def _country(text: str) -> str:
    if code := _countries().get(squash(text).removeprefix("the")):
        return code
    if _PRIVATE_COUNTRY.fullmatch(text.upper()):
        return text.upper()
    raise BadValue("This is not a known country. Write its ISO 3166 code, such as US.")


def _currency(text: str) -> str:
    if currency := pycountry.currencies.get(alpha_3=text) or pycountry.currencies.get(name=text):
        return str(currency.alpha_3)
    raise BadValue("This is not a known currency. Write its ISO 4217 code, such as USD.")


@cache
def _industries() -> dict[str, str]:
    with (project_dir() / "seeds" / "rules" / "icb_industries.csv").open(encoding="utf-8") as seed:
        rows = list(csv.DictReader(seed))
    return {squash(row[field]): row["icb_industry"] for row in rows for field in ("icb_code", "name")}


def _industry(text: str) -> str:
    # The eight-digit code of a subsector starts with the code of its industry.
    match = re.fullmatch(r"(\d\d)(\d{6})?(\.0+)?", text)
    return _industries().get(match[1] if match else squash(text), text)


_FORMS: dict[str, Callable[[str], str]] = {
    "lower": lambda text: _snake(text).lower(),
    "upper": str.upper,
    "rate_id": lambda text: _snake(text).upper(),
    "day_count": str.upper,
    "quality": lambda text: _rating(text).upper(),
    "rating": _rating,
    "country": _country,
    "currency": _currency,
    "industry": _industry,
    "whole_industry": lambda text: _industries().get(squash(text.removesuffix(".0")), text),
}
