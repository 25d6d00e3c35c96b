"""Corporate issuers, the companies that own them, and which of them are listed when."""

import numpy as np
import pandas as pd
from numpy.random import Generator

from groundrules.sample.arrays import Array, numbered, quota
from groundrules.sample.dates import NEVER, Window, business_day, day_in
from groundrules.sample.names import INDUSTRIES, company_names

# The first issuers are plain members that cover every industry and rating letter, so no sub-index is empty.
ANCHORS = len(INDUSTRIES)

# The share of issuers in each role. The rest are plain equity members.
ROLES = {
    "subsidiary": 0.16,
    "acquired": 0.02,
    "spun_off": 0.02,
    "ipo": 0.03,
    "chain": 0.04,
    "minority": 0.01,
    "foreign": 0.015,
    "majority_owned": 0.03,
    "stake": 0.02,
    "indirect_subsidiary": 0.03,
    "indirect_majority_owned": 0.01,
    "indirect_stake": 0.01,
    "joins": 0.02,
    "leaves": 0.02,
    "sold": 0.02,
    "foreign_chain": 0.005,
    "foreign_risk": 0.01,
    "listed_subsidiary": 0.005,
    "private": 0.02,
}
LISTED = ("member", "ipo", "joins", "leaves", "foreign_risk", "listed_subsidiary")
NEVER_MAPPED = ("minority", "foreign", "foreign_chain", "private")
# The link from the issuer's direct owner: relationship, voting percentage.
LINKS = {
    "subsidiary": ("subsidiary", 100),
    "acquired": ("subsidiary", 100),
    "spun_off": ("subsidiary", 100),
    "sold": ("subsidiary", 100),
    "foreign": ("subsidiary", 100),
    "foreign_chain": ("subsidiary", 100),
    "majority_owned": ("majority_owned", 48),
    "indirect_subsidiary": ("indirect_subsidiary", None),
    "indirect_majority_owned": ("indirect_majority_owned", None),
    "stake": ("stake", 51),
    "indirect_stake": ("indirect_stake", 75),
    "chain": ("stake", 60),
    "minority": ("stake", 50),
    "listed_subsidiary": ("stake", 70),
}


def reconstitutions(window: Window) -> Array:
    """The fourth Friday of each June, from the last one before the window."""
    months = np.arange(window.months[0] - 12, window.months[-1] + 1)
    first = day_in(months[months % 12 == 5], 1)
    return first + (1 - first) % 7 + 21  # Day 1 of the count was a Friday.


class Companies:
    """Arrays over companies: the issuers first, then listed parents that issue nothing themselves."""

    def __init__(self, rng: Generator, window: Window, issuers: int) -> None:
        anchors = min(ANCHORS, issuers // 2)
        roles = np.concatenate([np.full(anchors, "member"), quota(rng, issuers - anchors, "member", ROLES)])
        parents = max(2, int((~np.isin(roles, LISTED)).sum()))
        count = issuers + parents
        self.issuers, self.anchors = issuers, anchors
        self.role = np.concatenate([roles, np.full(parents, "member")])
        self.entity_id = numbered("SYN-E", count, 3)
        self.is_listed = np.isin(self.role, LISTED)
        self.parent = issuers + rng.integers(0, parents, count)

        self.industry = rng.choice(len(INDUSTRIES), count, p=[industry.share for industry in INDUSTRIES])
        self.industry[:anchors] = np.arange(anchors)
        self.industry = np.where(self.is_listed, self.industry, self.industry[self.parent])
        self.name = company_names(rng, self.industry)
        sectors = [INDUSTRIES[industry] for industry in self.industry]
        self.glic = np.array([sector.glic for sector in sectors], dtype=object)
        self.cobs = np.array([s.cobs[i % len(s.cobs)] for i, s in enumerate(sectors)], dtype=object)
        abroad = rng.choice(["CA", "GB", "IE", "NL"], count)
        self.country = np.where(self.role == "foreign", abroad, "US").astype(object)
        self.country_of_risk = np.where(self.role == "foreign_risk", abroad, self.country)

        # The day of the role's event, and the period in which the company's bonds map to an equity member.
        at_june = np.isin(self.role, ("joins", "leaves"))
        june = rng.choice(reconstitutions(window)[1:], count)
        self.event = np.where(at_june, june, window.event_days(rng, count))
        self.mapped_from = np.where(np.isin(self.role, ("acquired", "ipo", "joins")), self.event, -NEVER)
        self.mapped_from[np.isin(self.role, NEVER_MAPPED)] = NEVER
        self.mapped_to = np.where(np.isin(self.role, ("spun_off", "leaves")), self.event, NEVER)
        self._founded = business_day(window.start - rng.integers(400, 7000, count))

    def tables(self) -> dict[str, pd.DataFrame]:
        entities = list(zip(self.entity_id, self.name + " Inc", self.country, strict=True))
        links: list[tuple] = []
        for company in np.flatnonzero(np.isin(self.role, list(LINKS))):
            role, child, event = self.role[company], self.entity_id[company], self.event[company]
            owner = self.entity_id[self.parent[company]]
            since = event if role == "acquired" else self._founded[company]
            if role in ("chain", "foreign_chain"):
                holding = f"{child}H"
                entities.append(
                    (holding, f"{self.name[company]} Holdings", "US" if role == "chain" else "LU")
                )
                links.append((owner, holding, *LINKS[role], since, NEVER))
                owner = holding
            links.append(
                (owner, child, *LINKS[role], since, event if role in ("spun_off", "sold") else NEVER)
            )
            if role == "sold":
                buyer = self.entity_id[company % self.anchors]
                links.append((buyer, child, *LINKS[role], event, NEVER))
        columns = ["parent_id", "child_id", "relationship", "voting_pct", "valid_from", "valid_to"]
        return {
            "entities": pd.DataFrame(sorted(entities), columns=["entity_id", "name", "country"]),
            "ownership": pd.DataFrame(links, columns=columns).astype({"voting_pct": "Int64"}),
        }
