"""What the families with no rulebook make of a bond."""

from itertools import groupby

from groundrules.explain.query import Explanation, Row
from groundrules.explain.section import Section

OWN_THRESHOLDS = {"amount", "maturity"}
KIND_OF_BOND = {"security_type", "coupon_type"}


def other_families(found: Explanation) -> Section | None:
    """A verdict for each rule set, and those of its rules that the section before has not shown."""
    shown = {(rule["rule"], rule["threshold"], rule["passes"]) for rule in found.rules}
    lines, rows = [], []
    for name, group in groupby(found.other_rules, lambda rule: rule["rule_set_name"]):
        rules = list(group)
        failed = [rule["rule"] for rule in rules if not rule["passes"]]
        lines.append(f"{name}: {_verdict(rules[0]['is_eligible'], failed)}")
        if KIND_OF_BOND.isdisjoint(failed):
            rows += [
                _row(rule)
                for rule in rules
                if rule["rule"] in OWN_THRESHOLDS
                or (rule["rule"], rule["threshold"], rule["passes"]) not in shown
            ]
    columns = ("Rule", "Result", "Value and threshold", "Clause and input")
    return Section("Rules of the families with no rulebook", lines, columns, rows) if lines else None


def _verdict(is_eligible: bool, failed: list[str]) -> str:
    if not is_eligible:
        return f"not eligible. It fails {', '.join(failed)}."
    return f"eligible by an override, which waives {', '.join(failed)}." if failed else "eligible."


def _row(rule: Row) -> tuple[str, ...]:
    return (
        f"{rule['rule']}\n{rule['rule_set']}",
        "pass" if rule["passes"] else "waived" if rule["is_eligible"] else "FAIL",
        f"{rule['value']}\nneeds: {rule['threshold']}",
        "\n".join(filter(None, (rule["clause"], rule["input_rows"]))),
    )
