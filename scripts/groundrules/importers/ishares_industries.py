"""An iShares bond fund's sectors, as the industries of its issuers.

They never become a bond's GLIC code: that is another scheme, and indices are made from it.
"""

import re
from collections import defaultdict

from groundrules.importers.codes import country_code
from groundrules.importers.download import Record
from groundrules.importers.ishares_bonds import bond_id_of
from groundrules.importers.job import Job

# Only sectors that lie mostly in one ICB industry. Consumer Non-Cyclical is both health care and staples,
# Transportation has airlines beside railways, and Industrial is all that is neither financial nor a utility.
SECTORS = {
    "BASIC_MATERIALS": ("basic industry", "materials"),
    "CONSUMER_DISCRETIONARY": ("consumer cyclical", "consumer discretionary"),
    "CONSUMER_STAPLES": ("consumer staples",),
    "ENERGY": ("energy",),
    "FINANCIALS": (
        "banking", "banks", "brokerage/asset managers/exchanges", "finance companies", "financial",
        "financial institutions", "financials", "insurance",
    ),
    "HEALTH_CARE": ("health care",),
    "INDUSTRIALS": ("capital goods",),
    "REAL_ESTATE": ("real estate", "reits"),
    "TECHNOLOGY": ("information technology", "technology"),
    "TELECOMMUNICATIONS": ("communication", "communications"),
    "UTILITIES": ("electric", "natural gas", "utilities", "utility", "utility other"),
}  # fmt: skip
INDUSTRIES = {sector: industry for industry, sectors in SECTORS.items() for sector in sectors}
OF_THE_BOND = re.compile(r"( (144A|MTN|RegS))+$")


def add_industries(job: Job, holdings: list[Record]) -> None:
    """Call it after the bonds have been added.

    An entity that is there stays as it is, even with --replace: its country can decide who is in an index.
    A new one has no owner and is no member, so it moves none.
    """
    bonds = [*job.folder.rows("bonds"), *(candidate.values for candidate in job.candidates["bonds"])]
    issuer_ids = {
        bond["bond_id"]: bond["issuer_id"] for bond in bonds if bond["security_type"] == "corporate"
    }
    given = {row["entity_id"] for row in job.folder.rows("entities") if row["icb_industry"]}
    by_issuer = defaultdict(list)
    for record in holdings:
        issuer_id = issuer_ids.get(bond_id_of(job, record))
        if issuer_id and issuer_id not in given:
            by_issuer[issuer_id].append(record)
    for issuer_id, records in by_issuer.items():
        first = records[0]
        industry, *others = {INDUSTRIES.get(record.text("Sector").lower()) for record in records}
        if issuer_id in job.folder.ids("entities"):
            reason = (
                "its row in entities is never changed; fill it in there, unless an equity member gives it"
            )
        elif others:
            reason = "its bonds are in different sectors"
        elif not industry:
            reason = f"the sector {first.text('Sector')!r} is not one ICB industry"
        elif not (country := country_code(first.text("Location"))):
            reason = "its location is not a country"
        else:
            name = OF_THE_BOND.sub("", first.text("Name"))
            job.add(
                "entities",
                first.place,
                entity_id=issuer_id,
                name=name,
                country=country,
                icb_industry=industry,
            )
            job.report.note(
                "An issuer that was not in entities has the ICB industry nearest to its sector. This groups"
                " its bonds in reports, and changes no index."
            )
            continue
        job.report.leave_out(f"the issuer's industry, as {reason}", first.place)
