"""The US Treasury's Fiscal Data: auction results, buybacks and the debt statement's marketable securities."""

import re
from collections import defaultdict
from datetime import date
from decimal import Decimal

from groundrules.errors import GroundrulesError
from groundrules.importers.day_order import day_in_order, day_order
from groundrules.importers.download import ISO, Download, Record, parse_day
from groundrules.importers.job import Job
from groundrules.importers.terms import MILLION, coupon_dates
from groundrules.importers.treasury_bills import add_bill_rate
from groundrules.importers.treasury_ledger import Entry, Ledger, note_if_auctions_are_behind
from groundrules.importers.treasury_terms import BILL, FIXED, FLOATING, TIPS, Kind, kind_named, treasury_terms
from groundrules.inputs.cells import squash

LAYOUT = "a Fiscal Data CSV of auction results, buybacks or marketable securities"
CUSIP = re.compile(r"912[0-9A-Z]{6}")
# A download is headed by field names or by labels. These are not simply the name that we use.
FIELDS = {
    "interest_rate": "int_rate",
    "interest_rate_pct": "int_rate",
    "first_interest_payment_date": "first_int_payment_date",
    "security_class_1_description": "security_class1_desc",
    "security_class_2_description": "security_class2_desc",
    "issued_amount_in_millions": "issued_amt",
    "amount_adjusted_for_inflation_in_millions": "inflation_adj_amt",
    "outstanding_amount_in_millions": "outstanding_amt",
    "cusip_number": "cusip_nbr",
    "par_amount_accepted": "par_amt_accepted",
    "competitive_auction_close_date": "auction_date",
    "first_interest_payment_length": "first_int_payment_length",
    "high_discount_rate": "high_discnt_rate",
    "ref_cpi_on_dated_date": "base_cpi",
    "reference_cpi_on_dated_date": "base_cpi",
    "reference_cpi_on_original_dated_date": "base_cpi",
}
# The names that treasury_securities_auctions_v2 has for those of auctions_query, which it succeeds.
RENAMED = {
    "comp_auction_close_date": "auction_date",
    "grand_total_par_awarded": "total_accepted",
    "inflation_protected": "inflation_index_security",
    "eligible_call_date": "call_date",
    "high_rate": "high_discnt_rate",
    "cash_management_bill": "cash_management_bill_cmb",
    "ref_cpi_on_orig_dated_date": "base_cpi",
}
# The fields that tell each table, and the others that it must have.
AUCTIONS = (
    ("cusip", "auction_date"),
    (
        "security_type",
        "issue_date",
        "maturity_date",
        "int_rate",
        "total_accepted",
        "reopening",
        "floating_rate",
        "inflation_index_security",
    ),
)
STATEMENT = (
    ("security_class2_desc", "maturity_date"),
    (
        "record_date",
        "security_class1_desc",
        "int_rate",
        "issue_date",
        "issued_amt",
        "inflation_adj_amt",
        "outstanding_amt",
    ),
)
BUYBACKS = ("operation_date", "cusip_nbr"), ("par_amt_accepted",)
OPERATIONS = ("operation_date", "settlement_date"), ()
READ = {
    *(field for table in (AUCTIONS, STATEMENT, BUYBACKS, OPERATIONS) for part in table for field in part),
    "currently_outstanding", "dated_date", "original_dated_date", "original_issue_date",
    "first_int_payment_date", "first_int_payment_length", "call_date", "called_date",
    "operation_start_time_est", "base_cpi", "spread", "high_discnt_rate",
    "cash_management_bill_cmb",
}  # fmt: skip


def read(job: Job) -> None:
    ledger = Ledger(job)
    # The auctions come first, because they have the better terms.
    readers = {
        AUCTIONS: _read_auctions,
        STATEMENT: _read_statements,
        BUYBACKS: _read_buybacks,
        OPERATIONS: _read_operations,
    }
    found: dict[tuple, list[Record]] = defaultdict(list)
    for download in job.downloads:
        header = download.header()
        names = [re.sub(r"\W+", "_", title.lower()).strip("_") for title in header]
        fields = [(FIELDS | RENAMED).get(name, name) for name in names]
        table = next((table for table in readers if set(table[0]) <= set(fields)), None)
        if table is None:
            raise download.wrong_layout(LAYOUT)
        if missing := [field for field in table[1] if field not in fields]:
            summary = "It is the summary of the auctions, which has no coupons or amounts. " * (
                table is AUCTIONS and not {"int_rate", "total_accepted"} & set(fields)
            )
            if "auction_date" not in names:
                missing = [{old: new for new, old in RENAMED.items()}.get(field, field) for field in missing]
            raise GroundrulesError(
                f"{download} lacks the columns {', '.join(missing)}. {summary}Download the table with all its"
                " columns. Nothing was imported."
            )
        found[table] += _records(download, header, fields)
    for table, reader in readers.items():
        reader(job, ledger, found[table])
    ledger.add_amounts()
    note_if_auctions_are_behind(job, job.folder.latest("prices", "price_date"))
    if (job.folder.path / "amounts" / "mspd.csv").exists():
        job.report.note(
            "The folder also has the rows of import mspd, which are rounded and have no auction dates. To use"
            " Fiscal Data alone, delete bonds/mspd.csv and amounts/mspd.csv, and import these files again."
        )


def _records(download: Download, header: list[str], fields: list[str]) -> list[Record]:
    # A star is an amount too small to print.
    records = [
        Record(
            record.place,
            {
                field: "0" if cell.strip() in ("*", "(*)") else cell
                for field, cell in zip(fields, record.cells.values(), strict=True)
                if field in READ
            },
        )
        for record in download.records(header)
    ]
    # A spreadsheet that has saved the file writes the dates in its own order.
    dated = [field for field in fields if field in READ and field.endswith("_date")]
    order = day_order(records, dated, "amounts")
    for record in records:
        for field in dated:
            if record.text(field) and parse_day(record.text(field), (ISO,)) is None:
                record.cells[field] = str(day_in_order(record, field, order))
    return records


def _day(record: Record, field: str) -> date | None:
    return record.day(field) if record.text(field) else None


def _is_yes(record: Record, field: str) -> bool:
    if (answer := squash(record.text(field))) not in ("yes", "no", ""):
        raise record.place.error(f"{field} is {record.text(field)!r}, which is neither Yes nor No.")
    return answer == "yes"


def _read_auctions(job: Job, ledger: Ledger, records: list[Record]) -> None:
    by_cusip = defaultdict(list)
    # Both tables may list an auction, and only one its results.
    for record in sorted(records, key=lambda row: (row.day("issue_date"), not row.text("total_accepted"))):
        cusip, issued, auctioned = (
            record.required("cusip"),
            record.day("issue_date"),
            record.day("auction_date"),
        )
        if not CUSIP.fullmatch(cusip):
            raise record.place.error(f"{cusip!r} is not a Treasury CUSIP. A spreadsheet may have changed it.")
        by_cusip[cusip].append(record)
        add_bill_rate(job, record)
        is_reopening = _is_yes(record, "reopening")
        kind = "reopening" if is_reopening else "issue"
        ledger.enter(
            Entry(cusip, kind, issued, str(auctioned), record.number("total_accepted")), record.place
        )
        if is_reopening and (before := record.number("currently_outstanding")):
            ledger.enter(Entry(cusip, "before_reopening", issued, str(auctioned), before), record.place)
    for auctions in by_cusip.values():
        _add_auctioned_terms(job, auctions[0])


def _add_auctioned_terms(job: Job, record: Record) -> None:
    cusip, is_first = record.required("cusip"), not _is_yes(record, "reopening")
    named = squash(record.required("security_type"))
    kind = FIXED if re.search("note|bond", named) else BILL if re.search("bill|cmb", named) else None
    if _is_yes(record, "floating_rate"):
        kind = FLOATING
    elif _is_yes(record, "inflation_index_security"):
        kind = TIPS
    if kind is None:
        raise record.place.error(
            f"security_type is {record.text('security_type')!r}, not Bill, Note or Bond."
        )
    coupon = record.number("int_rate") if kind.coupon_type == "fixed" else None
    if kind.coupon_type == "fixed" and coupon is None:
        job.report.leave_out(
            "the auction has no coupon yet; download it again after the auction", record.place
        )
        return
    # A reopening repeats these terms, which the statement and earlier imports may lack.
    linking = {
        TIPS: {"inflation_id": kind.inflation_id, "base_inflation": record.number("base_cpi")},
        FLOATING: {"rate_id": kind.rate_id, "margin_pct": record.number("spread")},
    }.get(kind, {})
    if not is_first and job.folder.bond_id(cusip) in job.folder.ids("bonds"):
        if linking:
            job.add("bonds", record.place, bond_id=cusip, **linking)
        return
    issued = (None if is_first else _day(record, "original_issue_date")) or record.day("issue_date")
    terms = treasury_terms(cusip, kind, coupon, issued, record.day("maturity_date")) | linking
    if kind.frequency and (dated := _day(record, "dated_date" if is_first else "original_dated_date")):
        terms["accrual_start_date"] = dated
    if is_first:
        # The announcement comes a week earlier, but the coupon and the amount are known only now.
        terms["announce_date"] = record.day("auction_date")
        if kind.coupon_type == "fixed":
            terms["first_coupon_date"] = _irregular_first_coupon(record, terms["accrual_start_date"])
    job.offer("bonds", record.place, terms, is_revision=is_first)
    if callable_from := _day(record, "call_date"):
        job.add("call_schedule", record.place, bond_id=cusip, call_date=callable_from, call_price=100.0)
    if called := _day(record, "called_date"):
        paid = max(called, callable_from or called)
        job.add("redemptions", record.place, bond_id=cusip, effective_date=paid, kind="call")


def _irregular_first_coupon(record: Record, start: date) -> date | None:
    """The older table gives the first coupon's date, and the newer only its length."""
    dates = coupon_dates(record.day("maturity_date"), start)
    is_long = (
        squash(record.text("first_int_payment_length")) == "long" and dates[0] < start and len(dates) > 2
    )
    paid = _day(record, "first_int_payment_date") or (dates[2] if is_long else None)
    return None if paid in dates[1:2] else paid


def _read_statements(job: Job, ledger: Ledger, records: list[Record]) -> None:
    """A security has a row for each time that it was issued. Only some of them carry its total."""
    securities = defaultdict(list)
    for record in records:
        if CUSIP.fullmatch(cusip := record.text("security_class2_desc")):
            # Two downloads may both hold a month.
            securities[record.day("record_date"), cusip, record.place.file].append(record)
        elif record.text("maturity_date"):
            job.report.leave_out("the security has no CUSIP", record.place)
    known = {candidate.values["bond_id"] for candidate in job.candidates["bonds"]} | job.folder.ids("bonds")
    stated = set()
    for (as_of, cusip, _), rows in sorted(securities.items(), reverse=True):
        kind = kind_named(rows[0].text("security_class1_desc"))
        if (reason := kind and _gap(rows, kind)) or kind is None:
            job.report.leave_out(reason or "the class of security is not known", rows[0].place)
            continue
        first = min(rows, key=lambda row: (row.day("issue_date"), not row.text("maturity_date")))
        if job.folder.bond_id(cusip) not in known:
            known.add(job.folder.bond_id(cusip))
            coupon = first.required_number("int_rate") if kind.coupon_type == "fixed" else None
            terms = treasury_terms(cusip, kind, coupon, first.day("issue_date"), first.day("maturity_date"))
            job.add("bonds", first.place, **terms)
        for day in () if cusip in stated else {row.day("issue_date") for row in rows}:
            issued = _sum([row for row in rows if row.day("issue_date") == day], "issued_amt")
            ledger.enter(Entry(cusip, "tranche", day, str(as_of), issued), first.place)
        stated.add(cusip)
        par = _sum(rows, "outstanding_amt") - _sum(rows, "inflation_adj_amt")
        if abs(par - _sum(rows, "issued_amt")) > MILLION:
            ledger.enter(Entry(cusip, "outstanding", as_of, "", par), first.place)


def _gap(rows: list[Record], kind: Kind) -> str | None:
    """What a security's rows lack. One month's slip must not stop a file of twenty-five years."""
    if not any(row.text("outstanding_amt") for row in rows):
        return "no row gives the security's total"
    if not all(row.text("issue_date") and row.text("issued_amt") for row in rows):
        return "a row of the security has no issue date or amount"
    first = min(rows, key=lambda row: (row.day("issue_date"), not row.text("maturity_date")))
    if (_day(first, "maturity_date") or date.min) <= max(row.day("issue_date") for row in rows):
        return "the security's maturity is missing, or is not after its issue"
    return (
        "the security has no coupon" if kind.coupon_type == "fixed" and not first.text("int_rate") else None
    )


def _sum(rows: list[Record], field: str) -> Decimal:
    return MILLION * sum((row.number(field) or Decimal(0) for row in rows), Decimal(0))


def _operation(record: Record) -> str:
    return f"{record.day('operation_date')} {record.text('operation_start_time_est')}".strip()


def _read_buybacks(job: Job, ledger: Ledger, records: list[Record]) -> None:
    for record in records:
        if par := record.number("par_amt_accepted"):
            entry = Entry(
                record.required("cusip_nbr"), "buyback", record.day("operation_date"), _operation(record), par
            )
            ledger.enter(entry, record.place)
        else:
            job.report.leave_out("none of the security was bought back", record.place)


def _read_operations(job: Job, ledger: Ledger, records: list[Record]) -> None:
    for record in records:
        if settled := _day(record, "settlement_date"):
            ledger.enter(Entry("", "settlement", settled, _operation(record), None), record.place)
