"""An import from start to end: read the downloads, merge them with the folder, write what changed."""

import hashlib
import tempfile
from dataclasses import asdict, replace
from importlib import import_module
from pathlib import Path

from filelock import FileLock, Timeout

from groundrules.errors import GroundrulesError
from groundrules.importers.codes import canonical
from groundrules.importers.download import Download
from groundrules.importers.folder import Folder
from groundrules.importers.job import Job, Options
from groundrules.importers.merge import merge
from groundrules.importers.report import Report
from groundrules.importers.sources import Source, find_source
from groundrules.importers.write import write

LOCK_SECONDS = 120
# The table that has a column of each option's name, whose rules the option must meet.
OPTION_TABLES = {
    "component_id": "component_levels",
    "currency": "component_levels",
    "rate_id": "cash_rates",
    "index_id": "official_levels",
    "size_index": "equity_members",
    "portfolio_id": "portfolios",
    "benchmark_id": "portfolios",
}


def run_import(source_name: str, files: list[Path], into: Path, options: Options) -> Report:
    source = find_source(source_name)
    options = _checked(source, options)
    if into.exists() and not into.is_dir():
        raise GroundrulesError(f"--into {into} is a file. Give the input folder.")
    try:
        with _lock(into):
            job = Job([Download(path) for path in files], options, Folder(into, source.name))
            import_module(source.module).read(job)
            for download in job.downloads:
                for issue in download.log.issues:
                    job.report.note(str(issue))
            if not any(job.candidates.values()) and not job.side_files:
                problem = f"There is nothing to import in {', '.join(map(str, files))}."
                raise GroundrulesError("\n".join([problem, *job.report.left_out_lines()]))
            if (changed := merge(job)) or job.side_files:
                write(job.folder, changed, job.side_files)
    except Timeout as error:
        raise GroundrulesError(f"Another import into {into} is still running. Try again after it.") from error
    return job.report


def _lock(into: Path) -> FileLock:
    """Two imports at once would each miss the other's rows. The lock stays out of the user's folder."""
    name = hashlib.sha256(bytes(into.resolve())).hexdigest()[:16]
    return FileLock(Path(tempfile.gettempdir(), f"groundrules-import-{name}.lock"), LOCK_SECONDS, mode=0o666)


def _checked(source: Source, options: Options) -> Options:
    given = {name: value for name, value in asdict(options).items() if value != getattr(Options, name)}
    if stray := [name for name in given if name not in (*source.options, "replace")]:
        takes = ", ".join(map(_flag, (*source.options, "replace")))
        raise GroundrulesError(f"{source.name} doesn't take {_flag(stray[0])}. It takes {takes}.")
    if len(given.keys() & {"component_id", "rate_id", "index_id"}) > 1:
        raise GroundrulesError("Give only one of --component-id, --rate-id and --index-id.")
    if options.currency and not options.component_id:
        raise GroundrulesError("--currency is the currency of a component. Give --component-id with it.")
    if options.benchmark_id and not options.portfolio_id:
        raise GroundrulesError("--benchmark-id is the index of a portfolio. Give --portfolio-id with it.")
    for name in given.keys() & OPTION_TABLES.keys():
        if not (code := canonical(OPTION_TABLES[name], name, given[name])):
            raise GroundrulesError(f"{_flag(name)} can't be {given[name]!r}. See groundrules import --help.")
        given[name] = code
    return replace(options, **given)


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")
