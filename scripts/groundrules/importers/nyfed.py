"""The New York Fed's System Open Market Account (SOMA): the par that it holds of each Treasury."""

from collections import defaultdict
from datetime import date

from groundrules.importers.download import Place
from groundrules.importers.job import Job

COLUMNS = ("As Of Date", "CUSIP", "Security Type", "Par Value")
# Each kind of Treasury in the file, as the security type and coupon type of `bonds`.
TREASURIES = {
    "NotesBonds": ("government", "fixed"),
    "FRNs": ("government", "floating"),
    "Bills": ("bill", "zero"),
    "TIPS": ("inflation_linked", "fixed"),
}


def read(job: Job) -> None:
    lists: dict[tuple[date, tuple[str, str]], Place] = {}
    for download in job.downloads:
        for record in download.table("the New York Fed's SOMA holdings by CUSIP", *COLUMNS):
            kind = record.required("Security Type")
            if kind not in TREASURIES:
                job.report.leave_out(f"{kind} holdings are not Treasuries", record.place)
                continue
            day = record.day("As Of Date")
            lists.setdefault((day, TREASURIES[kind]), record.place)
            job.add(
                "central_bank_holdings",
                record.place,
                bond_id=record.required("CUSIP").strip("'"),
                effective_date=day,
                amount_held=record.required_number("Par Value"),
            )
    _end_sold_holdings(job, lists)


def _end_sold_holdings(job: Job, lists: dict[tuple[date, tuple[str, str]], Place]) -> None:
    """A holding stands until the next row, so one that drops off the list before it matures needs a zero."""
    history: dict[str, dict[date, float]] = defaultdict(dict)
    imported = [candidate.values for candidate in job.candidates["central_bank_holdings"]]
    for row in [*job.folder.own_rows("central_bank_holdings"), *imported]:
        history[row["bond_id"]][row["effective_date"]] = row["amount_held"]
    for bond in job.folder.rows("bonds", bond_id=history.keys()):
        held = history[bond["bond_id"]]
        for (day, kind), place in sorted(lists.items()):
            is_covered = kind == (bond["security_type"], bond["coupon_type"])
            if not is_covered or day in held or day >= (bond["maturity_date"] or date.max):
                continue
            earlier = [known for known in held if known < day]
            if earlier and held[max(earlier)]:
                held[day] = 0
                job.add(
                    "central_bank_holdings", place, bond_id=bond["bond_id"], effective_date=day, amount_held=0
                )
                job.report.note(f"{bond['bond_id']} is no longer listed on {day}, so its holding is now 0.")
