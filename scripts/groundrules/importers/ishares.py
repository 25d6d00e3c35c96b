"""BlackRock's iShares fund holdings. The columns tell an equity fund from a bond fund."""

import re
from decimal import Decimal

from groundrules.errors import GroundrulesError
from groundrules.importers import ishares_bonds, ishares_equity
from groundrules.importers.download import Download, Record
from groundrules.importers.ishares_industries import add_industries
from groundrules.importers.ishares_kinds import Fund
from groundrules.importers.job import Job
from groundrules.importers.portfolio import DERIVATIVE, Cash, Holding, Snapshot, add_portfolio

AS_OF = "Fund Holdings as of"
LAYOUT = "an iShares fund's holdings, with a 'Fund Holdings as of' row and a Ticker or a CUSIP column"
DERIVATIVE_CLASS = re.compile(r"future|forward|swap|option|^fx$", re.IGNORECASE)


def read(job: Job) -> None:
    snapshots, portfolios, all_bonds = [], [], []
    for download in job.downloads:
        title = download.header(AS_OF)
        bonds, shares = download.header(*ishares_bonds.COLUMNS), download.header(*ishares_equity.COLUMNS)
        if not (bonds or shares):
            raise download.wrong_layout(LAYOUT, ishares_bonds.COLUMNS, ishares_equity.COLUMNS)
        if len(title) < 2:
            raise GroundrulesError(
                f"{download} lacks the row {AS_OF!r}, with its date. Nothing was imported."
            )
        as_of = Record(download.place(2), {AS_OF: title[1]}).day(AS_OF, ishares_bonds.DATE)
        if bonds:
            if job.options.size_index:
                raise GroundrulesError(f"{download} is a bond fund. --size-index is for equity funds.")
            records = _records(job, download, bonds)
            holdings = [record for record in records if record.text("Asset Class") == "Fixed Income"]
            name = download.header()[0]
            fund = Fund(name, holdings)
            for record in holdings:
                ishares_bonds.add_bond(job, fund, record, as_of)
            all_bonds += holdings
            if job.options.portfolio_id:
                if "Par Value" not in bonds:
                    raise download.lacks("a bond fund's holdings", ["Par Value"])
                portfolios.append(Snapshot(download, name, as_of, *_bonds_and_cash(job, records)))
            else:
                _of_class(job, records, "Fixed Income")
        elif job.options.portfolio_id:
            raise GroundrulesError(f"{download} is an equity fund. Only a bond fund can be a portfolio.")
        else:
            size_index = ishares_equity.size_index(job, download)
            snapshots.append((as_of, size_index, _of_class(job, _records(job, download, shares), "Equity")))
    if all_bonds:
        add_industries(job, all_bonds)
    if portfolios:
        add_portfolio(job, portfolios)
    if snapshots:
        ishares_equity.add_members(job, snapshots)


def _bonds_and_cash(job: Job, records: list[Record]) -> tuple[list[Holding], list[Cash]]:
    bonds, cash = [], []
    for record in records:
        asset_class = record.text("Asset Class")
        par, value = record.number("Par Value") or Decimal(0), record.number("Market Value")
        is_cash = asset_class.startswith(("Cash", "Money Market"))
        # The file calls a bill or a short note cash, but it has a maturity and a price of its own.
        if asset_class == "Fixed Income" or (is_cash and record.text("Maturity")):
            bonds.append(Holding(record.place, ishares_bonds.bond_id_of(job, record), par, value))
        elif is_cash:
            # The market value is in dollars, and the par is in the holding's own currency.
            currency = record.text("Market Currency") or record.required("Currency")
            cash.append(Cash(record.place, currency, value if value and currency == "USD" else par))
        elif DERIVATIVE_CLASS.search(asset_class):
            job.report.leave_out(DERIVATIVE, record.place)
        else:
            job.report.leave_out("the holding is neither a bond nor cash", record.place)
    return bonds, cash


def _records(job: Job, download: Download, header: list[str]) -> list[Record]:
    if sum(cells[0].strip() == AS_OF for _, cells in download.rows()) > 1:
        job.report.note(
            f"{download} has a second list, which looks through the funds that this one holds. Only the"
            " first, of the fund's own holdings, is read."
        )
    return list(download.records(header, footer=True, until=AS_OF))


def _of_class(job: Job, records: list[Record], asset_class: str) -> list[Record]:
    for record in records:
        if record.text("Asset Class") != asset_class:
            job.report.leave_out(
                f"the holding is cash, a derivative or otherwise not {asset_class}", record.place
            )
    return [record for record in records if record.text("Asset Class") == asset_class]
