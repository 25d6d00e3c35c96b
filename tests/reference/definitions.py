"""What each index holds, worked out from its id (or its `custom_indices` row) and not from the seed."""

import re

from reference import ratings
from reference.conventions import EURO_AREA, MARKETS
from reference.inputs import Row
from reference.issuers import INDUSTRIES, is_valid, owners

HEADLINES = {
    "R3000FI": Row(profile="corporate", base_currency="USD"),
    "R1000FI": Row(parent_id="R3000FI", size_index="R1000"),
    "R2000FI": Row(parent_id="R3000FI", size_index="R2000"),
    "UST": Row(profile="ust", base_currency="USD"),
    "WGBI": Row(profile="markets", min_accessibility_level=2, modules="core", base_currency="USD"),
    "WGBI_0_1": Row(parent_id="WGBI", modules="roll_down"),
    "WGBI_0_PLUS": Row(parent_id="WGBI", modules="core|roll_down"),
    "WG_0_1": Row(parent_id="WGBI", modules="roll_down|bill"),
    "WGBI_CLIMATE": Row(parent_id="WGBI", weighting="climate"),
    "WGBI_ADV_CLIMATE": Row(parent_id="WGBI", weighting="advanced_climate"),
    "WGBI_ESG": Row(parent_id="WGBI", weighting="esg"),
    "WGBI_DEBT_CAPACITY": Row(parent_id="WGBI", weighting="debt_capacity"),
    "WGBI_MPF": Row(parent_id="WGBI", country_cap_pct=10, cap_exempts_top_rated=True),
    "EGBI": Row(parent_id="WGBI", country="|".join(EURO_AREA), base_currency="EUR"),
    "EGBI_CLIMATE": Row(parent_id="EGBI", weighting="climate"),
    "US_CORP": Row(profile="us_corp", base_currency="USD"),
    "US_CORP_HY": Row(parent_id="US_CORP", best_quality="BB+", country="US|CA"),
    "US_FALLEN_ANGELS": Row(parent_id="US_CORP_HY", was_investment_grade=True, issuer_cap_pct=15),
    "US_GOV_CORP": Row(profile="us_gov_corp", base_currency="USD"),
    "EUR_CORP_IG": Row(profile="eur_corp", worst_quality="BBB-", base_currency="EUR"),
    "EMGBI": Row(profile="emerging", base_currency="USD"),
    "EMGBI_CAPPED": Row(parent_id="EMGBI", country_cap_pct=10),
}
LETTERS = ("AAA", "AA", "A", "BBB", "BB", "B", "CCC", "CC", "C")
SUFFIXES = {
    "IG": Row(worst_quality="BBB-"),
    "HY": Row(best_quality="BB+"),
    "10_PLUS": Row(min_life_years=10),
    "VALUE": Row(style="value"),
    "GROWTH": Row(style="growth"),
    "HEDGED": Row(is_hedged=True),
    "LOCAL": Row(base_currency="LOCAL"),
    **{letter: Row(best_quality=letter, worst_quality=letter) for letter in LETTERS},
    **{
        f"{low}_{high}": Row(min_life_years=low, max_life_years=high)
        for low, high in ((1, 3), (3, 5), (5, 7), (7, 10))
    },
    **{industry: Row(icb_industry=industry) for industry in INDUSTRIES.values()},
    **{country: Row(country=country) for country in MARKETS},
    **{market.currency: Row(currency=market.currency) for market in MARKETS.values()},
    **{f"IN_{market.currency}": Row(base_currency=market.currency) for market in MARKETS.values()},
}


def definition(index_id, inputs):
    """The index's own row, or None when the id has no meaning here."""
    if rows := inputs.rows("custom_indices", index_id=index_id):
        return rows[0]
    if index_id in HEADLINES:
        return HEADLINES[index_id]
    if sector := re.fullmatch(r"(R\d000FI)_(GLIC|COBS)_(.+)", index_id):
        return Row({"parent_id": sector[1], sector[2].lower(): sector[3]})
    for suffix in sorted(SUFFIXES, key=len, reverse=True):
        parent_id = index_id.removesuffix(f"_{suffix}")
        if parent_id != index_id and definition(parent_id, inputs):
            return Row(SUFFIXES[suffix], parent_id=parent_id)
    return None


class Index:
    def __init__(self, index_id, inputs):
        self.id = index_id
        self.inputs = inputs
        self.row = definition(index_id, inputs)
        self.parent = Index(self.row.parent_id, inputs) if self.row.parent_id else None

    def setting(self, column):
        """A child inherits what it leaves empty."""
        return self.row[column] if column in self.row else self.parent and self.parent.setting(column)

    @property
    def profile(self):
        profile = self.setting("profile")
        return f"level_{self.setting('min_accessibility_level'):.0f}" if profile == "markets" else profile

    def excludes(self, terms, day):
        return any(
            is_valid(row, day)
            and (row.bond_id == terms.bond_id or row.issuer_id in owners(self.inputs, terms.issuer_id, day))
            for row in self.inputs.rows("exclusions", index_id=self.id)
        ) or bool(self.parent and self.parent.excludes(terms, day))

    def share(self, holding):
        """The share of the holding's par that the index takes."""
        candidate = holding.candidate
        if candidate.module not in (self.setting("modules") or "core").split("|") or not self.admits(holding):
            return 0.0
        if style := self.setting("style"):
            value_share = candidate.parent and candidate.parent.value_share
            return 0.0 if value_share is None else value_share if style == "value" else 1 - value_share
        return 1.0

    def admits(self, holding):
        row, candidate = self.row, holding.candidate
        terms, member = candidate.terms, candidate.parent
        facts = {column: terms.get(column) for column in ("country", "currency", "glic", "cobs")}
        facts |= {"size_index": member and member.size_index, "icb_industry": member and member.industry}
        quality, life = candidate.quality, candidate.life_months
        return (
            all(fact in row[column].split("|") for column, fact in facts.items() if column in row)
            and (not row.best_quality or (quality and quality >= min(ratings.span(row.best_quality))))
            and (not row.worst_quality or (quality and quality <= max(ratings.span(row.worst_quality))))
            and (not row.min_life_years or life >= 12 * row.min_life_years)
            and (not row.max_life_years or life < 12 * row.max_life_years)
            and row.was_investment_grade in {None, candidate.was_investment_grade}
            and (not self.parent or self.parent.admits(holding))
        )
