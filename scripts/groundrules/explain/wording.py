"""Puts an explanation into words: the bond, its rules, its owners or its market, and its indices."""

from itertools import groupby

from groundrules.explain.family_wording import other_families
from groundrules.explain.linked_wording import fixings, index_ratios
from groundrules.explain.query import Explanation, Row
from groundrules.explain.return_wording import contributions, figure_1
from groundrules.explain.risk_wording import spreads
from groundrules.explain.section import Section

SHOWN_RULES = 10
MODULES = {
    "roll_down": "It is a roll-down bond, held only in the indices that reach under one year.",
    "bill": "It is a bill, held only in the indices that take bills.",
}


def sections(found: Explanation) -> list[Section]:
    profile = (
        _bond,
        _rules,
        other_families,
        _own_rules,
        _ownership,
        _market,
        _holdings,
        _exclusions,
        _preview,
    )
    month = (index_ratios, fixings, figure_1, contributions, spreads)
    return [section for part in (*profile, *month) if (section := part(found))]


def _bond(found: Explanation) -> Section:
    bond, day = found.bond, found.day["level_date"]
    rate = (
        ""
        if bond["coupon_rate"] is None or bond["coupon_type"] == "floating"
        else f"{bond['coupon_rate']:g}% "
    )
    lines = [
        f"{bond['currency']} {bond['security_type']} of {bond['issuer_id']} ({bond['country']}), "
        f"{rate}{bond['coupon_type']}, {bond['day_count']}, "
        + (f"maturing {bond['maturity_date']}." if bond["maturity_date"] else "perpetual.")
    ]
    if found.has_stopped_build:
        lines.append(
            "Warning: The last build failed or did not finish, so the values below may come from its input "
            "and the results from the build before. Build again."
        )
    if found.asked_date and found.asked_date != day:
        lines.append(f"{found.asked_date:%A} {found.asked_date} is not a calculation day, so this is {day}.")
    return Section(f"{bond['bond_id']} {bond['name'] or ''}".strip() + f", on {day}", lines)


def _rules(found: Explanation) -> Section:
    rebalance, eligibility = found.day["rebalance_date"], found.eligibility
    title = f"Rules at the rebalance of {rebalance}"
    if eligibility is None:
        return Section(title, [_why_untested(found)])

    failed = eligibility["failed_rules"].replace(",", ", ")
    if not eligibility["is_eligible"]:
        verdict = f"Not eligible: it fails {failed}. {MODULES.get(eligibility['module'], '')}".strip()
    elif failed:
        verdict = f"Eligible by an override, which waives {failed}."
    else:
        verdict = "Eligible: it passes every rule."
    rows = [
        (
            rule["rule"],
            "pass" if rule["passes"] else "waived" if eligibility["is_eligible"] else "FAIL",
            f"{rule['value']}\nneeds: {rule['threshold']}",
            "\n".join(filter(None, (rule["clause"], rule["input_rows"]))),
        )
        for rule in found.rules
    ]
    family = "Russell 3000 Fixed Income" if found.bond["universe"] == "corporate" else "WGBI and UST"
    lines = [
        verdict,
        f"These are the rules of the {family}. The profile was fixed on {eligibility['fixing_date']}.",
    ]
    if restatement := eligibility["restatement_id"]:
        lines.append(f"That is on corrected input. The published profile differs and stands: {restatement}.")
    return Section(title, lines, ("Rule", "Result", "Value and threshold", "Clause and input"), rows)


def _own_rules(found: Explanation) -> Section | None:
    lines, rows = [], []
    for seed, group in groupby(found.own_rules, lambda rule: rule["seed"]):
        rules = list(group)
        if more := rules[SHOWN_RULES:]:
            lines.append(f"The table input_rules has {len(more)} more for {seed}.")
        rows += [
            (
                f"{seed}\n{rule['rule_key']}",
                "\nin place of: ".join(filter(None, (rule["rule_values"], rule["replaced_values"]))),
                f"{rule['source_file']} row {rule['source_row']}",
            )
            for rule in rules[:SHOWN_RULES]
        ]
    return Section("Rules from your input", lines, ("Rule", "Values", "Input"), rows) if rows else None


def _why_untested(found: Explanation) -> str:
    first, last = found.first_rebalance_date, found.last_rebalance_date
    if first and found.day["rebalance_date"] < first:
        return f"Not tested: the first rebalance to consider this bond is that of {first}."
    if last:
        return (
            f"Not tested: it matured on {found.bond['maturity_date']}. Its last rebalance is that of {last}."
        )
    return "Not tested: no month-end in the data lies between its announcement and its maturity."


def _ownership(found: Explanation) -> Section | None:
    if found.eligibility is None or found.bond["universe"] != "corporate":
        return None
    issuer, parent = found.bond["issuer_id"], found.eligibility["equity_parent_id"]
    if parent == issuer:
        line = f"The issuer {issuer} is itself an equity member."
    elif parent:
        line = f"The equity member {parent} controls the issuer, and gives it its size, industry and style."
    elif found.ownership:
        line = "No equity member controls the issuer through US companies. These links were tried."
    else:
        line = f"The issuer {issuer} is not an equity member, and the input gives it no owner."
    rows = [
        (
            f"{link['child_id']} ({link['child_country'] or 'country unknown'})\n{link['child_name'] or ''}",
            f"{link['parent_id']}\n{link['parent_name'] or ''}",
            link["relationship"]
            + ("" if link["voting_pct"] is None else f" {link['voting_pct']:g}%")
            + ("\ngives control" if link["gives_control"] else "\ngives no control"),
            link["input_rows"],
        )
        for link in found.ownership
    ]
    return Section("Ownership", [line], ("Company", "Owner", "Link", "Input"), rows)


def _market(found: Explanation) -> Section | None:
    market = found.market
    if market is None:
        return None
    state = "in" if market["is_member"] else "not in"
    lines = [f"{market['country']} is {state} the WGBI ({market['reason']})."]
    if market["is_member"] and market["phase_in_factor"] < 1:
        lines.append(f"It is phasing in: the indices hold {market['phase_in_factor']:.2%} of its par.")
    if market["size_usd"] is not None:
        lines.append(
            f"Its eligible par is USD {market['size_usd']:,.0f}. "
            f"Entry needs {market['entry_size_usd']:,.0f}, and staying {market['exit_size_usd']:,.0f}."
        )
    level = market["accessibility_level"]
    lines.append(
        f"S&P {market['sp_rating'] or 'none'}, Moody's {market['moodys_rating'] or 'none'}, "
        f"accessibility level {'unknown' if level is None else level}."
        + (" It is on the watch list." if market["on_watch_list"] else "")
    )
    return Section("Market", lines)


def _holdings(found: Explanation) -> Section:
    lines = [] if found.holdings else ["None."]
    lines += [f"On {found.last_changes[0]['rebalance_date']} {line}" for line in _changes(found.last_changes)]
    rows = [
        (held["index_id"], f"{held['weight']:.4%}", f"{held['par']:,.0f}", held["name"])
        for held in found.holdings
    ]
    title = f"Indices that hold it from {found.day['rebalance_date']}"
    return Section(title, lines, ("Index", "Weight", "Par", "Name"), rows)


def _exclusions(found: Explanation) -> Section | None:
    if not found.exclusions:
        return None
    rows = [
        (
            listed["index_id"],
            f"{listed['listed_issuer_id']} and its subsidiaries"
            if listed["listed_issuer_id"]
            else listed.get("listed_group") or "this bond",
            listed["reason"] or "none given",
            listed["input_rows"],
        )
        for listed in found.exclusions
    ]
    line = "It is kept out of these indices, and out of their children."
    title = f"Restricted lists at the rebalance of {found.day['rebalance_date']}"
    return Section(title, [line], ("Index", "Lists", "Reason", "Input"), rows)


def _preview(found: Explanation) -> Section | None:
    day = found.day
    if day["settlement_date"] == day["month_end"] or not (found.preview or found.preview_changes):
        return None
    lines = [f"As known on {day['level_date']}, {len(found.preview)} indices would hold it."]
    lines += [f"To be {line}" for line in _changes(found.preview_changes)]
    return Section(f"Preview of the rebalance of {day['month_end']}", lines)


def _changes(changes: list[Row]) -> list[str]:
    """One line for each kind of change and reason, naming the first few indices."""
    verbs = {"added": "added to", "removed": "removed from", "resized": "resized in"}
    lines = []
    for (change, reason, detail), group in groupby(
        changes, lambda c: (c["change"], c["reason"], c["detail"])
    ):
        ids = sorted((each["index_id"] for each in group), key=len)
        named = ", ".join(ids[:3]) + (f" and {len(ids[3:])} more" if ids[3:] else "")
        lines.append(f"{verbs[change]} {named}: {reason}" + (f" ({detail})." if detail else "."))
    return lines
