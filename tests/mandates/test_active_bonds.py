"""The active weights of a fund's workbook and factsheet, when its benchmark is a blend."""

from pytest import approx

from groundrules.reports.funds import ACTIVE_BONDS
from groundrules.reports.results import open_results

BLENDED = """
    select portfolio_id as id, last_date as day from portfolios join indices on index_id = benchmark_id
    where family = 'composite' and last_date is not null
"""
ISSUERS = """
    select group_id, active_weight from portfolio_exposures
    where portfolio_id = $id and level_date = $day and dimension = 'issuer' and group_id != 'CASH'
"""


def test_bonds_add_up_to_their_issuers(built):
    with open_results(built.path, print) as results:
        funds, terms = results.rows(BLENDED), results.frame("select bond_id, issuer_id from bond_terms")
        assert funds
        for key in funds:
            bonds = results.frame(ACTIVE_BONDS, **key).merge(terms, on="bond_id")
            issuers = dict(results.frame(ISSUERS, **key).to_numpy())
            assert bonds.groupby("issuer_id").active_weight.sum().to_dict() == approx(issuers, abs=1e-12)
