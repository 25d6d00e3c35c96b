"""The bond rules at one rebalance (Russell 3000 Fixed Income 6.1, WGBI profile Figure 2)."""

from dataclasses import dataclass
from datetime import date, timedelta

from reference import ratings
from reference.bonds import Bond
from reference.conventions import CORPORATE, FREE_FLOAT, LONG_JAPANESE_MIN_ISSUE, MARKETS
from reference.days import add_months, calculation_days, whole_months
from reference.inputs import Row
from reference.issuers import Member, equity_parent

CORPORATE_COUPONS = {"fixed", "zero", "step", "fixed_to_float", "pik"}


@dataclass
class Candidate:
    bond: Bond
    terms: Row
    par: float
    life_months: int | None
    failed: set
    quality: int | None = None
    parent: Member | None = None
    module: str = "core"
    was_investment_grade: bool = False
    is_included: bool = False


def has_recent_price(bond, rebalance_date):
    """From the last five days, counted back from the last open day if its government market is closed."""
    days = calculation_days(rebalance_date)
    quoted = bond.quote(days[-1], rebalance_date)[0]
    if quoted >= days[-5] or bond.universe != "government" or quoted < days[-16]:
        return quoted >= days[-5]
    market = bond.inputs.rows("bonds", country=bond.terms.country, currency=bond.terms.currency)
    others = [bond.other(terms.bond_id) for terms in market]
    last_open = max(other.quote(days[-1])[0] for other in others if other.universe == "government")
    return days.index(last_open) - days.index(quoted) < 5


def life_months(bond, rebalance_date, fixing_date, outstanding):
    terms = bond.terms
    end = min(
        filter(None, (terms.maturity_date, terms.float_start_date, terms.original_maturity_date)),
        default=None,
    )
    if end is None:
        return None
    sinks = [row for row in bond.sinks(rebalance_date, fixing_date) if row.effective_date < end]
    if sinks and outstanding:
        left, par_days = outstanding, 0.0
        for sink in sinks:
            paid = min(left, sink.amount or left)
            par_days += paid * (sink.effective_date - rebalance_date).days
            left -= paid
        par_days += left * (end - rebalance_date).days
        end = rebalance_date + timedelta(days=par_days // outstanding)
    return whole_months(rebalance_date, end)


def was_investment_grade(bond, day, rebalance_date):
    """On any day since its announcement, or as the bond that it was exchanged from."""
    first = min(bond.announce_date, bond.terms.issue_date)
    changes = {max(row.effective_date, first) for row in bond.rows("ratings") if row.effective_date <= day}
    past = (ratings.scores(bond.inputs, "ratings", each, bond_id=bond.id) for each in changes)
    return any(ratings.is_investment_grade(ratings.index_quality(*scores)) for scores in past) or any(
        was_investment_grade(old, min(day, event.day - timedelta(days=1)), rebalance_date)
        for old, event in bond.exchanges_in
        if event.day <= rebalance_date
    )


def passes_without_membership(candidate, currency, min_issue):
    """Our broad corporate families: the rules of 6.1, for any issuer and country."""
    return candidate.terms.currency == currency and (
        candidate.is_included
        or (candidate.failed <= {"issuer", "country", "currency", "amount"} and candidate.par >= min_issue)
    )


def corporate_rules(candidate, rebalance_date, fixing_date):
    bond, terms = candidate.bond, candidate.terms
    sp, moodys = bond.scores(fixing_date, rebalance_date)
    candidate.quality = ratings.index_quality(sp, moodys)
    candidate.was_investment_grade = was_investment_grade(bond, fixing_date, rebalance_date)
    candidate.parent = parent = equity_parent(bond.inputs, terms.issuer_id, rebalance_date)
    return {
        "currency": terms.currency != "USD",
        "security_type": terms.security_type != "corporate",
        "offering": terms.offering in {"private_placement", "eurodollar"},
        "coupon_type": terms.coupon_type not in CORPORATE_COUPONS
        or (not bond.floats and bond.coupons_known(fixing_date).steps_down),
        "maturity": candidate.life_months is not None and candidate.life_months < 12,
        "amount": candidate.par < CORPORATE.min_issue,
        "not_rated": candidate.quality is None,
        "quality": (sp or 0) > ratings.SCORES["C"] or (moodys or 0) > ratings.SCORES["Ca"],
        "issuer": parent is None,
        "country": parent is not None and parent.entity_id != terms.issuer_id and terms.country != "US",
    }


def government_rules(candidate, rebalance_date, fixing_date):
    bond, terms, inputs = candidate.bond, candidate.terms, candidate.bond.inputs
    own = ratings.index_quality(*bond.scores(fixing_date, rebalance_date))
    sovereign = ratings.scores(inputs, "sovereign_ratings", fixing_date, country=terms.country)
    candidate.quality = own or ratings.index_quality(*sovereign)
    if terms.country in FREE_FLOAT:
        held = inputs.latest("central_bank_holdings", rebalance_date, bond_id=bond.id).amount_held
        candidate.par = max(0.0, candidate.par - (held or 0))
    market = MARKETS.get(terms.country)
    min_issue = market.min_issue if market else 0
    maturity_date, life = terms.maturity_date or date.max, candidate.life_months
    if terms.country == "JP" and maturity_date >= add_months(terms.issue_date, 240):
        min_issue = LONG_JAPANESE_MIN_ISSUE
    if terms.security_type == "bill":
        candidate.module = "bill"
    elif life is not None and life < 12 and maturity_date > add_months(terms.issue_date, 12):
        candidate.module = "roll_down"
    return {
        "currency": market is None or terms.currency != market.currency,
        "offering": terms.offering in {"private_placement", "eurodollar"},
        "coupon_type": terms.coupon_type not in {"fixed", "zero", "step"},
        "maturity": life is not None and life < (12 if candidate.module == "core" else 1),
        "amount": candidate.par < min_issue,
    }


def assess(bond, rebalance_date, fixing_date):
    """Every rule but the market's. A government bond is judged for the module it falls in."""
    terms = bond.terms_on(rebalance_date)
    is_in_time = bond.announce_date <= fixing_date and terms.issue_date <= rebalance_date
    par = bond.outstanding(rebalance_date, fixing_date) or 0.0
    candidate = Candidate(bond, terms, par, life_months(bond, rebalance_date, fixing_date, par), set())
    rules = corporate_rules if bond.universe == "corporate" else government_rules
    failures = rules(candidate, rebalance_date, fixing_date) | {
        "perpetual": terms.maturity_date is None and terms.coupon_type != "fixed_to_float",
        "not_issued": not is_in_time and not bond.predecessor(rebalance_date),
        "defaulted": bond.is_in_default(rebalance_date),
        "redeemed": bond.is_redeemed(rebalance_date),
        "no_price": not has_recent_price(bond, rebalance_date),
    }
    candidate.failed = {rule for rule, fails in failures.items() if fails}
    for override in bond.inputs.rows("overrides", bond_id=bond.id, rebalance_date=rebalance_date):
        candidate.is_included = override.action == "include"
        candidate.failed = set() if candidate.is_included else candidate.failed | {"override"}
    return candidate
