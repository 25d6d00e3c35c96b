"""Turns the Treasury's issues and buybacks into amounts outstanding.

An amount is a sum over several downloads. So the entries are kept in the input folder, under a name that
builds pass over, and the downloads may come in any order and cover any dates.
"""

import csv
import io
from collections import defaultdict
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

import holidays

from groundrules.importers.download import Download, Place
from groundrules.importers.job import Job
from groundrules.importers.terms import MILLION

FILE = "amounts/_fiscaldata_ledger.csv"
# The statement may date an issue from the start of its interest, some days before it settled.
SAME_ISSUE = timedelta(days=6)
# New bills are auctioned every week.
AUCTIONS_BEHIND = timedelta(days=21)


def note_if_auctions_are_behind(job: Job, last_price: date | None) -> None:
    """Without the latest auctions an index misses the new issues, and still builds."""
    bonds = [row for row in job.folder.rows("bonds") if row["source_file"] == "bonds/fiscaldata.csv"]
    bonds += [candidate.values for candidate in job.candidates["bonds"]]
    last_auction = max(filter(None, (row.get("announce_date") for row in bonds)), default=None)
    if last_price and last_auction and last_price - last_auction > AUCTIONS_BEHIND:
        job.report.note(
            f"The last new security was auctioned on {last_auction}, but the prices run to {last_price}, so"
            " the index may lack new issues. Import the later auctions. Those after 2026-10-22 are only in"
            " the table Treasury Securities Auctions Data (Updated)."
        )


class Entry(NamedTuple):
    """The kinds are an auction's `issue`, `reopening` and par `before_reopening`; a statement's `tranche` and
    par `outstanding`; a `buyback`; and the `settlement` of a buyback operation.
    """

    cusip: str
    kind: str
    day: date
    # The date of the auction or the statement, or the date and time of the operation.
    occasion: str
    par: Decimal | None

    @property
    def key(self) -> tuple[str, str, date, str]:
        return self[:4]

    @property
    def known_on(self) -> date:
        return date.fromisoformat(self.occasion[:10])


class Step(NamedTuple):
    change: Decimal
    known_on: date | None
    place: Place


class Ledger:
    def __init__(self, job: Job) -> None:
        self._job = job
        self._entries: dict[tuple, tuple[Entry, Place]] = {}
        self._new: set[tuple] = set()
        if (path := job.folder.path / FILE).exists():
            for record in Download(path).table("the ledger of earlier imports", *Entry._fields):
                cusip, kind, occasion = map(record.text, ("cusip", "kind", "occasion"))
                entry = Entry(cusip, kind, record.day("day"), occasion, record.number("par"))
                self._entries[entry.key] = entry, record.place
        self._before = self._as_csv()

    def enter(self, entry: Entry, place: Place) -> None:
        """An older download, from before an auction's results, takes nothing away."""
        if entry.par is not None and entry.par < 0:
            raise place.error("the amount is negative.")
        if entry.par is not None or entry.key not in self._entries or self._entries[entry.key][0].par is None:
            self._entries[entry.key] = entry, place
        self._new.add(entry.key)

    def add_amounts(self) -> None:
        job, by_cusip = self._job, defaultdict(list)
        self._keep_latest_tranches()
        for key in sorted(self._entries):
            by_cusip[key[0]].append(self._entries[key])
        settlements = {entry.occasion: entry.day for entry, _ in by_cusip.pop("", [])}
        has_new_settlements = any(key[1] == "settlement" for key in self._new)
        redone = set()
        for cusip, entries in by_cusip.items():
            if any(e.key in self._new or (has_new_settlements and e.kind == "buyback") for e, _ in entries):
                par = Decimal(0)
                for day, step in sorted(self._steps(entries, settlements).items()):
                    par += step.change
                    row = {"effective_date": day, "announce_date": step.known_on, "amount_outstanding": par}
                    job.offer("amounts", step.place, {"bond_id": cusip, **row}, is_revision=True)
                    redone.add(job.folder.bond_id(cusip))
        job.outdated["amounts"] = [row for row in job.folder.own_rows("amounts") if row["bond_id"] in redone]
        if redone and not any(key[1] == "tranche" for key in self._entries):
            job.report.note(
                "The folder has only the securities of these auctions. Import the table of marketable"
                " securities too, or the index will lack the older ones."
            )
        if (content := self._as_csv()) != self._before:
            job.side_files[FILE] = content
            job.report.note(f"{FILE} keeps the issues and buybacks for later imports.")

    def _keep_latest_tranches(self) -> None:
        """Each statement lists all of a security's issues again, and may correct an earlier one."""
        tranches = [entry for entry, _ in self._entries.values() if entry.kind == "tranche"]
        latest = {entry.cusip: entry.occasion for entry in sorted(tranches, key=lambda entry: entry.occasion)}
        for entry in tranches:
            if entry.occasion != latest[entry.cusip]:
                del self._entries[entry.key]

    def _steps(self, entries: list[tuple[Entry, Place]], settlements: dict[str, date]) -> dict[date, Step]:
        of_kind = defaultdict(list)
        for entry, place in entries:
            of_kind[entry.kind].append((entry, place))
        steps, first_unknown = self._issues(of_kind)
        for entry, place in of_kind["buyback"]:
            if not steps:
                reason = "the security's issues are not known yet; import the auctions or the statement"
                self._job.report.leave_out(reason, place)
            elif (settled := settlements.get(entry.occasion) or self._next_business_day(entry.day)) > min(
                steps
            ):
                _add(steps, settled, Step(-(entry.par or Decimal(0)), entry.day, place))
        for entry, place in of_kind["outstanding"] if steps else ():
            explained = sum(step.change for day, step in steps.items() if day <= entry.day)
            if abs(rest := (entry.par or Decimal(0)) - explained) > MILLION:
                _add(steps, max(entry.day.replace(day=1), min(steps)), Step(rest, None, place))
                self._job.report.note(
                    "The statement has totals that the issues and buybacks do not explain. The difference"
                    " counts from the first day of the statement's month."
                )
        return {day: step for day, step in steps.items() if day < first_unknown}

    def _issues(self, of_kind: dict[str, list[tuple[Entry, Place]]]) -> tuple[dict[date, Step], date]:
        """The par issued, and the day from which it is not known. The statement beats the auctions."""
        steps = {entry.day: Step(entry.par or Decimal(0), None, place) for entry, place in of_kind["tranche"]}
        stated, first_unknown = set(steps), date.max
        stated_until = max((entry.known_on for entry, _ in of_kind["tranche"]), default=date.min)
        for entry, place in (*of_kind["issue"], *of_kind["reopening"]):
            if entry.day <= stated_until:
                gap, day = min((abs(day - entry.day), day) for day in stated)
                if gap <= SAME_ISSUE:
                    _add(steps, day, Step(Decimal(0), min(day, entry.known_on), place))
            elif entry.par is not None:
                _add(steps, entry.day, Step(entry.par, entry.known_on, place))
            else:
                first_unknown = min(first_unknown, entry.day)
                reason = "the auction has no amount; download it again later or, if it is old, the statement"
                self._job.report.leave_out(reason, place)
        if of_kind["reopening"] and not (stated or of_kind["issue"]):
            first, place = of_kind["reopening"][0]
            before = next((entry for entry, _ in of_kind["before_reopening"] if entry.day == first.day), None)
            if before is None or before.par is None:
                reason = (
                    "the auction reopens a security whose first issue is not known; download earlier dates"
                )
                self._job.report.leave_out(reason, place)
                return {}, first_unknown
            _add(steps, before.known_on, Step(before.par, None, place))
            self._job.report.note(
                "A security whose first auction is missing has amounts only from its reopening."
            )
        return steps, first_unknown

    def _next_business_day(self, day: date) -> date:
        self._job.report.note(
            "Without the table of buyback operations, a buyback is taken to settle on the next business day."
        )
        return holidays.country_holidays("US").get_nth_working_day(day, 1)

    def _as_csv(self) -> bytes:
        text = io.StringIO()
        rows = (self._entries[key][0] for key in sorted(self._entries))
        csv.writer(text, lineterminator="\n").writerows(
            [
                Entry._fields,
                *((*entry.key, None if entry.par is None else round(entry.par)) for entry in rows),
            ]
        )
        return text.getvalue().encode()


def _add(steps: dict[date, Step], day: date, step: Step) -> None:
    """Changes on one day are known when the last of them is."""
    if earlier := steps.get(day):
        known_on = max(filter(None, (earlier.known_on, step.known_on)), default=None)
        step = Step(earlier.change + step.change, known_on, earlier.place)
    steps[day] = step
