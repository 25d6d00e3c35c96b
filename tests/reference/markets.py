"""Which government markets are in, month by month (WGBI profile Figure 2)."""

from reference import ratings
from reference.conventions import EMERGING, MARKETS
from reference.days import DAY, add_months, month_end

ENTRY_SIZES = {"USD": 50e9, "EUR": 40e9, "JPY": 5e12}
LEVEL_0 = {"sustainable_issuance", "bond_conventions", "bond_pricing"}
LEVEL_1 = LEVEL_0 | {"registration", "bond_liquidity", "dealing_landscape", "dvp"}
CRITERIA_COUNT = 17


class MarketSet:
    """The markets at or above one accessibility level. Step it through the rebalances in order."""

    def __init__(self, inputs, rates, min_level):
        self.inputs, self.rates, self.min_level = inputs, rates, min_level
        self.members = set()
        self.applied, self.entries, self.tested = {}, {}, set()

    def step(self, rebalance_date, fixing_date, eligible_par):
        """Each member's phase-in factor."""
        factors = {}
        for country in MARKETS:
            is_first = country not in self.tested
            if eligible_par[country]:
                self.tested.add(country)
            if country in self.tested and self.is_member(
                country, rebalance_date, fixing_date, eligible_par[country], is_first
            ):
                self.members.add(country)
                factors[country] = phase_in_factor(self.entries.get(country), rebalance_date)
            else:
                self.members.discard(country)
                self.entries.pop(country, None)
        return factors

    def is_member(self, country, rebalance_date, fixing_date, par, is_first):
        may_enter, must_exit = self.tests(country, fixing_date, par)
        is_wgbi, was_member = self.min_level == 2, country in self.members
        decision = self.inputs.latest("market_decisions", rebalance_date, country=country)
        if decision and self.applied.get(country) != decision:
            self.applied[country] = decision
            eve = accessibility_level(self.inputs, country, decision.effective_date - DAY)
            was_in_already = (
                is_first and not is_wgbi and may_enter and eve is not None and eve >= self.min_level
            )
            if not (was_member or was_in_already):
                self.entries[country] = decision
            was_member = decision.decision == "enter"
            if month_end(decision.effective_date) == rebalance_date:
                # Decisions are about the WGBI. A wider set keeps a market that passes its own tests.
                return was_member or (may_enter and not is_wgbi)
        awaited = [
            row
            for row in self.inputs.rows("market_decisions", country=country)
            if row.effective_date > rebalance_date
            and (row.announce_date or add_months(row.effective_date, -12)) <= fixing_date
        ]
        if awaited:
            is_leaving = min(awaited, key=lambda row: row.effective_date).decision == "exit"
            return was_member or (is_first and may_enter and (is_leaving or not is_wgbi))
        return not must_exit if was_member else may_enter

    def tests(self, country, fixing_date, par):
        level = accessibility_level(self.inputs, country, fixing_date)
        if level is None or not par:
            return False, True
        day, currency = fixing_date, MARKETS[country].currency
        size = min(par * self.rates.cross(currency, base, day) / entry for base, entry in ENTRY_SIZES.items())
        scores = ratings.scores(self.inputs, "sovereign_ratings", fixing_date, country=country)
        is_a_rated = all(score and score <= ratings.SCORES["A-"] for score in scores)
        is_investment_grade = any(score and score <= ratings.INVESTMENT_GRADE for score in scores)
        return (
            size >= 1 and is_a_rated and level >= self.min_level,
            size < 0.5 or not is_investment_grade or level < self.min_level,
        )


class EmergingMarkets:
    """The EMGBI's markets: level 1, a rating of C or better, USD 10bn to enter and 5bn to stay."""

    def __init__(self, inputs, rates):
        self.inputs, self.rates, self.members = inputs, rates, set()

    def step(self, rebalance_date, fixing_date, eligible_par):
        self.members = {each for each in EMERGING if self.passes(each, fixing_date, eligible_par[each])}
        return dict.fromkeys(self.members, 1.0)

    def passes(self, country, day, par):
        scores = ratings.scores(self.inputs, "sovereign_ratings", day, country=country)
        return (
            par
            and (accessibility_level(self.inputs, country, day) or 0) >= 1
            and any(score and score <= ratings.SCORES["C"] for score in scores)
            and par * self.rates.cross(MARKETS[country].currency, "USD", day)
            >= (5e9 if country in self.members else 10e9)
        )


def accessibility_level(inputs, country, day):
    """The level that is given, else the one that the criteria of Figure 3 earn."""
    given = inputs.latest("market_access", day, country=country).accessibility_level
    if given is not None:
        return given
    criteria = {row.criterion for row in inputs.rows("market_criteria", country=country)}
    met = {
        name
        for name in criteria
        if inputs.latest("market_criteria", day, country=country, criterion=name).is_met
    }
    earned = {0: met >= LEVEL_0, 1: met >= LEVEL_1, 2: len(met) == CRITERIA_COUNT}
    return max((level for level, is_earned in earned.items() if is_earned), default=None)


def phase_in_factor(decision, rebalance_date):
    if not decision or decision.decision != "enter" or not decision.phase_in_months:
        return 1.0
    first = month_end(decision.effective_date)
    profile_number = 1 + 12 * (rebalance_date.year - first.year) + rebalance_date.month - first.month
    return min(1.0, profile_number / decision.phase_in_months)
