"""Each government market's currency, coupons a year, day count and minimum issue."""

from typing import NamedTuple


class Convention(NamedTuple):
    currency: str
    frequency: int
    day_count: str
    min_issue: float


EURO_AREA = ("AT", "BE", "DE", "ES", "FI", "FR", "GR", "IE", "IT", "LU", "NL", "PT", "SI", "SK")
CORPORATE = Convention("USD", 2, "30/360", 250e6)
EURO_CORPORATE = Convention("EUR", 1, "ACT/ACT", 500e6)
MARKETS = dict.fromkeys(EURO_AREA, Convention("EUR", 1, "ACT/ACT", 2.5e9)) | {
    "AU": Convention("AUD", 2, "ACT/ACT", 750e6),
    "CA": Convention("CAD", 2, "ACT/365", 2.5e9),
    "CN": Convention("CNY", 1, "ACT/ACT", 35e9),
    "DK": Convention("DKK", 1, "ACT/ACT", 20e9),
    "GB": Convention("GBP", 2, "ACT/ACT", 2e9),
    "HU": Convention("HUF", 1, "ACT/ACT", 200e9),
    "ID": Convention("IDR", 2, "ACT/ACT", 7.5e12),
    "IN": Convention("INR", 2, "30E/360", 250e9),
    "IL": Convention("ILS", 1, "ACT/365", 5e9),
    "IT": Convention("EUR", 2, "ACT/ACT", 2.5e9),
    "JP": Convention("JPY", 2, "ACT/365", 500e9),
    "KR": Convention("KRW", 2, "ACT/ACT", 1e12),
    "MX": Convention("MXN", 2, "ACT/360", 10e9),
    "MY": Convention("MYR", 2, "ACT/ACT", 4e9),
    "NO": Convention("NOK", 1, "ACT/365", 20e9),
    "NZ": Convention("NZD", 2, "ACT/ACT", 750e6),
    "PH": Convention("PHP", 2, "30E/360", 25e9),
    "RO": Convention("RON", 1, "ACT/ACT", 2e9),
    "PL": Convention("PLN", 1, "ACT/ACT", 5e9),
    "SE": Convention("SEK", 1, "30E/360", 25e9),
    "SG": Convention("SGD", 2, "ACT/ACT", 1.5e9),
    "TH": Convention("THB", 2, "ACT/365", 25e9),
    "ZA": Convention("ZAR", 2, "ACT/365", 10e9),
    "US": Convention("USD", 2, "ACT/ACT", 5e9),
}
LONG_JAPANESE_MIN_ISSUE = 450e9
FREE_FLOAT = {"CA", "GB", "JP", "SG", "US"}
EMERGING = {"CN", "HU", "ID", "IN", "MX", "MY", "PH", "PL", "RO", "TH", "ZA"}
