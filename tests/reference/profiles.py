"""Every month's profiles: the bonds held, and how much of each."""

from collections import defaultdict
from dataclasses import dataclass

from reference.bonds import find_bond
from reference.days import calculation_days, days_between, default_fixing_date, month_end
from reference.eligibility import Candidate, assess, passes_without_membership
from reference.inputs import read_inputs
from reference.markets import EmergingMarkets, MarketSet
from reference.rates import Rates
from reference.ratings import is_investment_grade
from reference.returns import Position


@dataclass
class Holding:
    candidate: Candidate
    par: float
    position: Position


class Market:
    """An input folder, assessed at every month-end."""

    def __init__(self, folder):
        self.inputs = inputs = read_inputs(folder)
        self.rates = Rates(inputs)
        self.bonds = {terms.bond_id: find_bond(inputs, terms.bond_id) for terms in inputs.rows("bonds")}
        self.last_day = defaultdict(list)
        for bond in self.bonds.values():
            self.last_day[bond.universe] += bond.price_dates
        priced = [day for days in self.last_day.values() for day in days]
        self.last_day = {universe: max(days) for universe, days in self.last_day.items() if days}
        month_ends = sorted({month_end(day) for day in days_between(min(priced), max(priced))})
        self.rebalance_dates = [day for day in month_ends if calculation_days(day)[-1] <= max(priced)]
        self.market_sets = {f"level_{level}": MarketSet(inputs, self.rates, level) for level in (0, 1, 2)}
        self.market_sets["emerging"] = EmergingMarkets(inputs, self.rates)
        self.candidates, self.phase_in, self.positions = {}, {}, {}
        self.holdings = defaultdict(dict)
        previous = None
        for rebalance_date in self.rebalance_dates:
            self.rebalance(rebalance_date, previous)
            previous = rebalance_date

    def fixing_date(self, rebalance_date):
        given = self.inputs.rows("fixing_dates", rebalance_date=rebalance_date)
        return given[0].fixing_date if given else default_fixing_date(rebalance_date)

    def position(self, bond, rebalance_date, was_held):
        key = (bond.id, rebalance_date, was_held)
        if key not in self.positions:
            self.positions[key] = Position(bond, rebalance_date, was_held)
        return self.positions[key]

    def rebalance(self, day, previous):
        fixing_date = self.fixing_date(day)
        self.candidates[day] = {bond.id: assess(bond, day, fixing_date) for bond in self.bonds.values()}
        eligible = [candidate for candidate in self.candidates[day].values() if not candidate.failed]
        government = [candidate for candidate in eligible if candidate.bond.universe == "government"]
        core = [candidate for candidate in government if candidate.module == "core"]
        eligible_par = defaultdict(float)
        for each in self.candidates[day].values():
            if each.bond.universe == "government" and each.module == "core" and each.failed <= {"no_price"}:
                eligible_par[each.terms.country] += each.par
        profiles = {
            "corporate": [(each, 1.0) for each in eligible if each.bond.universe == "corporate"],
            "ust": [(each, 1.0) for each in core if each.terms.country == "US"],
        }
        corporates = [each for each in self.candidates[day].values() if each.bond.universe == "corporate"]
        for name, rules in {"us_corp": ("USD", 250e6), "eur_corp": ("EUR", 500e6)}.items():
            profiles[name] = [(each, 1.0) for each in corporates if passes_without_membership(each, *rules)]
        credit = [(each, 1.0) for each, _ in profiles["us_corp"] if is_investment_grade(each.quality)]
        profiles["us_gov_corp"] = profiles["ust"] + credit
        for name, markets in self.market_sets.items():
            factors = self.phase_in[name, day] = markets.step(day, fixing_date, eligible_par)
            countries = ((each, each.terms.country) for each in government)
            profiles[name] = [(each, factors[country]) for each, country in countries if country in factors]
        for name, members in profiles.items():
            for candidate, factor in members:
                bond = candidate.bond
                position = self.position(bond, day, bond.id in self.holdings[name, previous])
                self.holdings[name, day][bond.id] = Holding(candidate, candidate.par * factor, position)
