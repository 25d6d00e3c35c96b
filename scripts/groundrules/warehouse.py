"""Opens the warehouse file, says how its last build went, and who is in the way when it is locked."""

import re
from pathlib import Path

import duckdb

from groundrules.errors import GroundrulesError

OFFLINE: dict = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}

# DuckDB's words for a lock, on Unix and on Windows.
LOCKED = re.compile(r"Could not set lock|Conflicting lock|used by another process|File is already open")
HOLDER = re.compile(r"(?:is held in|already open in)\s+(?P<program>.+?)\s+\(PID (?P<pid>\d+)\)", re.DOTALL)
# The words of DuckDB and of the system, for a drive on which nothing can be locked.
NO_LOCKS = re.compile(
    r"locks are not supported|No locks available|(Operation|Function) not (supported|implemented)"
)

# A word in the holder's command line, what that makes it, and what to do about it.
LIKELY_HOLDERS = (
    (r"\bdashboard\b|\bstreamlit\b", "the dashboard, in the middle of a query", "Try again in a moment."),
    (r"\bpublish\b", "a publish", "Wait for it to end, then try again."),
    (r"\bdbt\b|\bgroundrules build\b", "a build", "Wait for it to end, then try again."),
    (r"ipykernel|jupyter", "a notebook", "Close its connection or restart its kernel, then try again."),
    (r"(^|/)duckdb(\s|$)", "the DuckDB shell", "Leave it with .exit, then try again."),
)


class WarehouseLockedError(GroundrulesError):
    """Another process has the file open. Trying again later may work."""


def connect_read_only(path: Path) -> duckdb.DuckDBPyConnection:
    """A read-only connection. Close it soon: while it is open, plain dbt cannot build."""
    if not path.is_file():
        raise GroundrulesError(f"There is no warehouse at {path.absolute()}. Run `groundrules build` first.")
    try:
        return duckdb.connect(str(path), read_only=True, config=OFFLINE)
    except duckdb.Error as error:
        if explanation := explain_lock(path, error):
            kind = GroundrulesError if NO_LOCKS.search(str(error)) else WarehouseLockedError
            raise kind(explanation) from None
        raise GroundrulesError(f"{path.absolute()} does not open as a warehouse: {error}") from None


def last_build_outcome(connection: duckdb.DuckDBPyConnection) -> str:
    """finished, partial, failed or unfinished."""
    try:
        [(outcome,)] = connection.execute("select outcome from groundrules_build.state").fetchall()
    except duckdb.CatalogException:
        # A published results file keeps no such record: only a finished build is published.
        return "finished"
    return str(outcome)


def explain_lock(path: Path, error: BaseException | str) -> str | None:
    """Who is likely holding the file and what to do, given DuckDB's error. None if that is not a lock."""
    if not LOCKED.search(str(error)):
        return None
    if NO_LOCKS.search(str(error)):
        return explain_no_locks(path)
    if not (holder := HOLDER.search(str(error))):
        return (
            f"The warehouse {path.absolute()} is locked by another program, which this computer cannot name."
            " On a network drive it may be open on another computer. Close it there, or use a local disk."
        )
    command = _command_line(holder["pid"]) or holder["program"]
    likely, advice = next(
        ((who, what) for pattern, who, what in LIKELY_HOLDERS if re.search(pattern, command)),
        ("a BI tool, a SQL client or a script", "Close its connection, then try again."),
    )
    process = f" (process {holder['pid']}, {holder['program']})"
    return (
        f"The warehouse {path.absolute()} is locked by another program{process}, probably {likely}. {advice}"
        " A read-only connection stops plain dbt, but not `groundrules build`. No build opens results.duckdb,"
        " which `groundrules publish` keeps in the releases folder for tools that stay connected."
    )


def explain_no_locks(path: Path) -> str:
    return (
        f"Files cannot be locked in {path.absolute().parent}, as on many network drives and synced folders."
        " Keep the warehouse on a local disk, and copy it when it is built."
    )


def _command_line(pid: str) -> str:
    try:
        return Path("/proc", pid, "cmdline").read_bytes().replace(b"\0", b" ").decode(errors="replace")
    except OSError:
        return ""
