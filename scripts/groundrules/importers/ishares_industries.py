"""An iShares bond fund's sectors, as the industries of its issuers.

They never become a bond's GLIC code: that is another scheme, and indices are made from it.
"""

from collections import defaultdict
from statistics import mode

from groundrules.importers.download import Record
from groundrules.importers.ishares_bonds import bond_id_of
from groundrules.importers.job import Job

# The sectors that lie mostly in one ICB industry. Any other keeps its name: Consumer Non-Cyclical is both
# health care and staples, and Industrial is all that is neither financial nor a utility.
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
    "INDUSTRIALS": ("capital goods", "industrials"),
    "REAL_ESTATE": ("real estate", "reits"),
    "TECHNOLOGY": ("information technology", "technology"),
    "TELECOMMUNICATIONS": ("communication", "communications"),
    "UTILITIES": ("electric", "natural gas", "utilities", "utility", "utility other"),
}  # fmt: skip
INDUSTRIES = {sector: industry for industry, sectors in SECTORS.items() for sector in sectors}


def add_industries(job: Job, holdings: list[Record]) -> None:
    """Call it after the bonds have been added. An issuer takes the sector that most of its lines have."""
    bonds = [*job.folder.rows("bonds"), *(candidate.values for candidate in job.candidates["bonds"])]
    issuer_ids = {
        bond["bond_id"]: bond["issuer_id"] for bond in bonds if bond["security_type"] == "corporate"
    }
    # Funds name their sectors differently, so a second fund's is no conflict.
    given = set() if job.options.replace else {row["issuer_id"] for row in job.folder.rows("issuer_sectors")}
    by_issuer = defaultdict(list)
    for record in holdings:
        issuer_id = issuer_ids.get(bond_id_of(job, record))
        if issuer_id and issuer_id not in given and record.text("Sector"):
            by_issuer[issuer_id].append(record)
    for issuer_id, records in by_issuer.items():
        sectors = [record.text("Sector") for record in records]
        sector = mode(INDUSTRIES.get(sector.lower(), sector) for sector in sectors)
        job.add("issuer_sectors", records[0].place, issuer_id=issuer_id, sector=sector)
        job.report.note("An issuer's sector groups its bonds in reports, and changes no index.")
