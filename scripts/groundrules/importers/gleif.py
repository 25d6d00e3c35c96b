"""GLEIF's golden copy: relationship records as ownership, and LEI records as entities."""

from collections import defaultdict
from datetime import date

from groundrules.importers.codes import country_code
from groundrules.importers.download import Place, Record
from groundrules.importers.folder import Row
from groundrules.importers.job import Job

CHILD, PARENT = "Relationship.StartNode.NodeID", "Relationship.EndNode.NodeID"
TYPE, STATUS = "Relationship.RelationshipType", "Relationship.RelationshipStatus"
NAME, COUNTRY = "Entity.LegalName", "Entity.LegalAddress.Country"
UPDATED = "Registration.LastUpdateDate"
RELATIONSHIPS = {
    "IS_DIRECTLY_CONSOLIDATED_BY": "subsidiary",
    "IS_ULTIMATELY_CONSOLIDATED_BY": "indirect_subsidiary",
}
VOID = ("ANNULLED", "DUPLICATE")
PERIODS = [f"Relationship.Period.{number}" for number in range(1, 6)]


def read(job: Job) -> None:
    entity_files = [download for download in job.downloads if download.header("LEI", NAME, COUNTRY)]
    links = [
        (record.place, link)
        for download in job.downloads
        if download not in entity_files
        for record in download.table("GLEIF's relationship records", CHILD, PARENT, TYPE, STATUS)
        if (link := _link(job, record))
    ]
    _add_links(job, links)
    linked = {link[end] for _, link in links for end in ("parent_id", "child_id")}
    if not entity_files and linked - job.folder.ids("entities"):
        job.report.note(
            "Relationship records have no countries, which entities needs. Give GLEIF's LEI records in the"
            " same command, or add each LEI to entities with its country."
        )
    for download in entity_files:
        # The whole register has millions of entities. One shared place keeps the count of the rest small.
        first_unlinked = None
        for record in download.table("GLEIF's LEI records", "LEI", NAME, COUNTRY):
            if linked and record.text("LEI") not in linked:
                first_unlinked = first_unlinked or record.place
                job.report.leave_out("the entity is in none of the imported relationships", first_unlinked)
            else:
                _add_entity(job, record)


def _add_entity(job: Job, record: Record) -> None:
    country = country_code(record.cells[COUNTRY])  # Not `text`: NA is Namibia.
    if country:
        job.add(
            "entities",
            record.place,
            entity_id=record.required("LEI"),
            name=record.text(NAME),
            country=country,
        )
    else:
        job.report.leave_out("the entity's country is not an ISO 3166 code", record.place)


def _link(job: Job, record: Record) -> Row | None:
    kind, parent, child = record.required(TYPE), record.required(PARENT), record.required(CHILD)
    valid_from, valid_to = _period(record)
    registration = record.text("Registration.RegistrationStatus")
    # A retired record's relationship has ended, though the record often still calls it active.
    if registration == "RETIRED" and valid_to is None and record.text(UPDATED) and kind in RELATIONSHIPS:
        valid_to = record.day(UPDATED)
        job.report.note(
            "A retired relationship with no end date is taken to end at its record's last update."
        )
    if kind not in RELATIONSHIPS:
        reason = f"{kind} is not ownership"
    elif registration in VOID:
        reason = "the record is annulled or a duplicate"
    elif (record.text(STATUS) != "ACTIVE" or registration == "RETIRED") and valid_to is None:
        reason = "the relationship is not active, and has no end date"
    elif parent == child:
        reason = "the entity is its own parent"
    elif valid_from is None or (valid_to and valid_to <= valid_from):
        reason = "the relationship has no start date before its end"
    else:
        return {
            "parent_id": parent,
            "child_id": child,
            "relationship": RELATIONSHIPS[kind],
            "valid_from": valid_from,
            "valid_to": valid_to,
        }
    job.report.leave_out(reason, record.place)
    return None


def _period(record: Record) -> tuple[date | None, date | None]:
    """The relationship's own period, not an accounting period. With no start, its first registration."""
    period = next(
        (name for name in PERIODS if record.text(f"{name}.periodType") == "RELATIONSHIP_PERIOD"), ""
    )
    start, end, registered = (
        record.day(column) if record.text(column) else None
        for column in (f"{period}.startDate", f"{period}.endDate", "Registration.InitialRegistrationDate")
    )
    return start or registered, end


def _add_links(job: Job, links: list[tuple[Place, Row]]) -> None:
    """Russell 3000 Fixed Income 4.1 C: an indirect link is for when the direct parent is not known.

    Beside a known chain it would be a short cut past the entities in between.
    """
    direct = defaultdict(list)
    for _, link in links:
        if link["relationship"] == "subsidiary":
            direct[link["child_id"]].append(link)
    for place, link in links:
        if link["relationship"] != "subsidiary" and link["parent_id"] in _ancestors(link, direct):
            job.report.leave_out("direct links already lead to this ultimate parent", place)
        else:
            job.add("ownership", place, **link)


def _ancestors(link: Row, direct: dict[str, list[Row]]) -> set[str]:
    """The child's owners through direct links that last at least as long as this link."""
    found: set[str] = set()
    waiting = [link["child_id"]]
    while waiting:
        for step in direct.get(waiting.pop(), []):
            lasts = (step["valid_to"] or date.max) >= (link["valid_to"] or date.max)
            if lasts and step["parent_id"] not in found:
                found.add(step["parent_id"])
                waiting.append(step["parent_id"])
    return found
