"""Runs `dbt build` in a process of its own, and reads its stream of events."""

import json
import os
import re
import subprocess
import sys
import textwrap
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from groundrules.errors import GroundrulesError
from groundrules.project import project_dir
from groundrules.warehouse import explain_lock

DBT = [sys.executable, "-P", "-m", "groundrules.building.dbt_main"]
ERROR_EVENTS = {"RunResultError": "msg", "MainEncounteredError": "exc"}
ERROR_HEADING = re.compile(r"\A\s*(?:(?:Runtime|Compilation|Database) Error[^\n]*\n\s*)+")
LAST_LINES = 10

OnStep = Callable[[int, int, str], None]


@contextmanager
def started_dbt(arguments: list[str], environment: Mapping[str, str], **options: Any) -> Iterator[Any]:
    """A dbt process that ends when this one does, however that happens."""
    with subprocess.Popen([*DBT, *arguments], env=environment, stdin=subprocess.PIPE, **options) as process:
        try:
            yield process
            process.wait()  # Leaving the block would close the pipe, which tells dbt that we are gone.
        except BaseException:
            process.kill()  # dbt's own way out can take minutes.
            process.wait()
            raise


def run_dbt_build(
    settings: Mapping[str, str], work_folder: Path, on_step: OnStep, *, full_refresh: bool = False
) -> None:
    """Calls on_step with a step's number, the number of steps and its name. Raises if the build fails."""
    project = str(project_dir())
    command = ["build", "--project-dir", project, "--profiles-dir", project]
    command += ["--target-path", str(work_folder), "--log-path", str(work_folder), "--no-write-json"]
    command += ["--log-format", "json", "--no-use-colors"]
    command += ["--log-format-file", "text", "--log-level-file", "info", "--no-use-colors-file"]
    command += ["--exclude-resource-type", "unit_test"]  # They test the code, and read none of the data.
    command += ["--full-refresh"] if full_refresh else []
    # A user's DBT_ settings are meant for their own projects. One could skip our tests or write into ours.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    errors: list[str] = []
    other_lines: list[str] = []
    with started_dbt(
        command,
        {**environment, **settings, "PYTHONUTF8": "1"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        for line in process.stdout:
            name, data = _event(line)
            if name == "LogStartLine":
                on_step(data["index"], data["total"], data["node_info"]["node_name"])
            elif name in ERROR_EVENTS:
                message = data[ERROR_EVENTS[name]]
                lock = explain_lock(Path(settings["GROUNDRULES_DB"]), message)
                errors.append(lock or _plain_error(message, data.get("node_info") or {}))
            elif name is None:
                other_lines.append(line.rstrip())
    if process.returncode:
        causes = list(dict.fromkeys(errors)) or [_ended_early(process.returncode, other_lines)]
        raise GroundrulesError("\n".join([*causes, f"dbt's log is {work_folder / 'dbt.log'}"]))


def _event(line: str) -> tuple[str | None, dict[str, Any]]:
    try:
        event = json.loads(line)
        return event["info"]["name"], event["data"]
    except (ValueError, TypeError, KeyError):
        return None, {}


def _plain_error(message: str, node: dict[str, Any]) -> str:
    """Our own messages without dbt's and DuckDB's headings. Any other with the name of the failed step."""
    first, _, rest = ERROR_HEADING.sub("", message).removeprefix("Invalid Input Error: ").partition("\n")
    text = f"{first}\n{textwrap.indent(textwrap.dedent(rest), '  ')}".strip()
    if not node or "stopped the build" in first or first.startswith(("The input folder", "GROUNDRULES_")):
        return text
    kind = "step" if node["resource_type"] in ("model", "seed", "operation") else "check"
    return f"The {kind} {node['node_name']} failed, so the warehouse is as it was. {text}"


def _ended_early(status: int, other_lines: list[str]) -> str:
    hint = " It was killed, perhaps for lack of memory." if status < 0 else ""
    return "\n".join([f"dbt ended early, with status {status}.{hint}", *other_lines[-LAST_LINES:]])
