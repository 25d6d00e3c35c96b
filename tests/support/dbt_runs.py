"""Runs dbt in a new process that has its imports already, and spares it work that no test looks at.

The tests of the commands and of the installed package run dbt as it is.
"""

import gc
import multiprocessing
import os
import sys
from functools import cache
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from tempfile import NamedTemporaryFile
from types import ModuleType

import pytest

PROCESSES = multiprocessing.get_context("forkserver")
PROCESSES.set_forkserver_preload(["dbt.cli.main", "dbt.adapters.duckdb", "pandas", "pyarrow.compute"])
TEMPLATES = Path(__file__).parents[2] / ".cache" / "templates"


def _drop_debug_events():
    """dbt makes some ten thousand in a build, though no log here keeps them."""
    from dbt.adapters.events.base_types import DebugLevel as OfAdapter
    from dbt.events.base_types import DebugLevel
    from dbt_common.events.event_manager import EventManager

    fire = EventManager.fire_event

    def fire_the_rest(manager, event, *arguments, **options):
        if not isinstance(event, DebugLevel | OfAdapter):
            fire(manager, event, *arguments, **options)

    DebugLevel.__init__ = OfAdapter.__init__ = lambda *_, **__: None
    EventManager.fire_event = fire_the_rest


def _keep_compiled_templates():
    from jinja2 import Environment, FileSystemBytecodeCache

    TEMPLATES.mkdir(parents=True, exist_ok=True)
    kept, compile_anew = FileSystemBytecodeCache(str(TEMPLATES)), Environment.compile
    software = version("jinja2") + version("dbt-common")

    def compile_once(environment, source):
        name = sha256(f"{software} {type(environment)} {source}".encode()).hexdigest()
        bucket = kept.get_bucket(environment, name, None, source)
        if bucket.code is None:
            bucket.code = compile_anew(environment, source)
            kept.set_bucket(bucket)
        return bucket.code

    Environment.compile = compile_once


def _dbt(arguments, folder, settings, log):
    from dbt.cli.main import cli
    from dbt_common.clients import agate_helper

    agate_helper.empty_table = cache(agate_helper.empty_table)  # What every statement returns.
    gc.freeze()
    gc.set_threshold(100_000)
    _drop_debug_events()
    _keep_compiled_templates()
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(settings)
    with Path(log).open("w") as file:
        for stream in (1, 2):
            os.dup2(file.fileno(), stream)
    cli(arguments, prog_name="dbt")


def run_dbt(arguments, folder, settings):
    """dbt's exit status and output."""
    with NamedTemporaryFile("r", encoding="utf-8") as log:
        process = PROCESSES.Process(target=_dbt, args=(arguments, folder, settings, log.name))
        with pytest.MonkeyPatch.context() as patch:
            # Streamlit's tests leave their page as the main module, which the new process would run again.
            patch.setitem(sys.modules, "__main__", ModuleType("__main__"))
            process.start()
        process.join()
        return process.exitcode, log.read()
