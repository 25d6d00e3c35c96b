"""The wheel, installed and run as a user would. It sees only the libraries that it declares."""

import ast
import json
import os
import shutil
import signal
import subprocess
import sys
import venv
from dataclasses import dataclass
from importlib.metadata import Distribution, distribution
from pathlib import Path

import duckdb
import openpyxl
import pytest
import yaml
from packaging.requirements import Requirement
from typer.main import get_command

from groundrules.cli import app
from groundrules.importers.sources import SOURCES
from support.pdfs import pages
from support.warehouse import DBT, ROOT, Warehouse, write_input

DB = "new folder Č/my-index v1.2.duckdb"
# A source's files in tests/importers/downloads, and its options.
DOWNLOADS = {
    "fedinvest": "fedinvest.csv --date 2024-03-28",
    "fiscaldata": "fiscal_[asb]*[st].csv",  # Without the operations, it needs a calendar.
    "nyfed": "soma.csv",
    "boe": "boe.csv",
    "nport": "nport.xml --portfolio-id MINE --benchmark-id UST",
    "ftse-russell": "ftse.csv",
    "yahoo": "yahoo.csv --component-id X_TR",
    "ishares": "ishares_bonds.csv",
}
# These read only the bonds that a folder has, so they follow another source into its folder.
FOLLOWS = {"fedinvest": "mspd", "nyfed": "mspd", "tradeweb": "dmo"}
RUN_EACH = """
import json, pathlib, sys
from groundrules.cli import main
for sys.argv[1:] in json.loads(sys.argv[1]):
    before = set(pathlib.Path(sys.argv[-1]).rglob("*"))
    try:
        main()
    except SystemExit as ended:
        assert not ended.code and set(pathlib.Path(sys.argv[-1]).rglob("*")) > before, sys.argv
"""


def run(*command, **options):
    done = subprocess.run([*map(str, command)], capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, (done.stdout + done.stderr)[-4000:]
    return done.stdout


def install(source, target):
    options = ["--no-deps", "--no-index", "--no-build-isolation", "--no-compile", "--target", target]
    # scripts/test.sh also runs on a Python that pip alone refuses.
    run(sys.executable, "-m", "pip", "install", "--ignore-requires-python", *options, source)
    return target


def lend_requirements(wheel, folder, *extras):
    """Links into the folder what pip would install for the wheel, from this environment. Names it all."""
    folder.mkdir(exist_ok=True)
    waiting, seen = [(wheel, extra) for extra in ("", *extras)], set()
    while waiting:
        library, extra = waiting.pop()
        for needed in map(Requirement, library.requires or []):
            if (not needed.marker or needed.marker.evaluate({"extra": extra})) and needed not in seen:
                seen.add(needed)
                found = distribution(needed.name)
                waiting += [(found, extra) for extra in ("", *needed.extras)]
                for name in {file.parts[0] for file in found.files} - {"..", "__pycache__"}:
                    if not (folder / name).exists():
                        (folder / name).symlink_to(found.locate_file(name))
    return {entry.name.split(".")[0] for entry in folder.iterdir()}


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as one commit, so that both ways to install see uncommitted changes."""
    folder = tmp_path_factory.mktemp("repository")
    run("git", "init", folder)
    git = ["git", "--git-dir", folder / ".git", "--work-tree", ROOT]
    run(*git, "add", "--all", cwd=ROOT)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"]
    run(*git, *identity, "commit", "--message", "The working tree", cwd=ROOT)
    run("git", "reset", "--hard", cwd=folder)
    return folder


@dataclass(frozen=True)
class User:
    python: Path
    site: Path
    libraries: set
    extras: Path
    folder: Path
    installed: dict

    @property
    def environment(self):
        settings = {name: value for name, value in os.environ.items() if not name.startswith("GROUNDRULES_")}
        # pip compiles the package's own modules when it installs. Here nothing does, to save time.
        return settings | {"PYTHONPATH": str(self.site), "PYTHONDONTWRITEBYTECODE": "1"}

    def start(self, *arguments, program=None, with_extras=False):
        # Settings that someone might keep for another dbt project.
        others = {
            "DBT_TARGET": "prod",
            "DBT_PROFILES_DIR": "elsewhere",
            "DBT_SEND_ANONYMOUS_USAGE_STATS": "1",
        }
        extras = {"PYTHONPATH": f"{self.site}{os.pathsep}{self.extras}"} if with_extras else {}
        return subprocess.Popen(
            [self.python, *(program or [self.site / "bin" / "groundrules"]), *arguments],
            cwd=self.folder,
            # Windows gives a pipe this encoding, which has no Č.
            env=self.environment | others | extras | {"PYTHONIOENCODING": "cp1252"},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="raw_unicode_escape",
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A background job ignores it.
        )

    def run(self, *arguments, **options):
        with self.start(*arguments, **options) as process:
            out, err = process.communicate()
        return process.returncode, out, err

    def succeed(self, *arguments, **options):
        status, out, err = self.run(*arguments, **options)
        assert status == 0, out + err
        return out


@pytest.fixture(scope="module")
def user(repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("user")
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder / "dist", repository)
    site = install(next(folder.glob("dist/*.whl")), folder / "site packages")
    wheel = Distribution.at(next(site.glob("groundrules-*.dist-info")))
    venv.create(folder / "venv", symlinks=True)
    libraries = lend_requirements(wheel, next(folder.glob("venv/lib/*/site-packages")))
    lend_requirements(wheel, folder / "extras", "dashboard", "factsheet")
    (folder / "my work").mkdir()
    python = folder / "venv" / "bin" / "python"
    return User(python, site, libraries, folder / "extras", folder / "my work", contents(site))


@pytest.fixture(scope="module")
def interrupted(user):
    with user.start("build", "--db", DB) as process:
        next(line for line in process.stderr if line.startswith("Step "))
        process.send_signal(signal.SIGINT)
        return process.wait(), process.stderr.read()


@pytest.fixture(scope="module")
def built(user, interrupted):
    status, out, err = user.run("build", "--db", DB)
    assert status == 0, err
    return out, err


def test_the_wheel_holds_the_whole_dbt_project_and_sample(user, repository):
    folders = ("docs/dbt", "macros", "models", "sample", "seeds", "tests/dbt")
    names = run("git", "ls-files", "dbt_project.yml", "profiles.yml", *folders, cwd=repository).splitlines()
    assert contents(user.site / "groundrules" / "dbt_project") == {
        name: (ROOT / name).read_bytes() for name in names
    }


def test_a_git_url_installs_the_same_files(user, repository, tmp_path):
    site = install(f"git+{repository.as_uri()}", tmp_path / "site")
    assert contents(site / "groundrules") == contents(user.site / "groundrules")


def test_the_command_and_the_dbt_project_have_one_version(user):
    version = yaml.safe_load((ROOT / "dbt_project.yml").read_text())["version"]
    assert user.run("--version") == (0, f"groundrules {version}\n", "")


def test_an_interrupt_ends_with_one_line(interrupted, user):
    assert interrupted == (130, f"Stopped. {user.folder / DB} is as it was.\n")


def test_a_build_shows_progress_and_ends_with_the_headlines(built, user):
    out, err = built
    warehouse = Warehouse(user.folder / DB)
    assert err.startswith(f"Building from {user.site / 'groundrules' / 'dbt_project' / 'sample'}\nStep 1 of ")
    for index_id in ("R3000FI", "UST", "WGBI"):
        [(day, level)] = warehouse.rows(
            "select max(level_date), arg_max(level, level_date) from index_levels where index_id = ?",
            index_id,
        )
        assert [index_id, str(day), f"{level:.4f}"] in [line.split()[:3] for line in out.splitlines()]
    assert "The prices are synthetic" in out
    assert f"\n{warehouse.value('select count(*) from data_issues')} warnings" in out
    assert out.endswith(f"The results are in {warehouse.path}\n")


def test_it_exports_holdings_and_writes_a_factsheet(built, user):
    count = Warehouse(user.folder / DB).value(
        "select arg_max(bond_count, level_date) from index_analytics where index_id = 'UST'"
    )
    assert "Č/ust.xlsx" in user.succeed("export", "UST", "--db", DB, "--out", "to send Č/ust.xlsx")
    assert openpyxl.load_workbook(user.folder / "to send Č" / "ust.xlsx")["Holdings"].max_row == 1 + count
    user.succeed("factsheet", "SYN_CREDIT", "--db", DB, "--out", "to send Č/fund.pdf", with_extras=True)
    first, second = pages(user.folder / "to send Č" / "fund.pdf")
    assert "Fund and benchmark" in first
    assert "Largest issuers" in second


def test_it_explains_a_fund_and_writes_its_trades(built, user):
    assert "The active return is" in user.succeed("attribution", "SYN_CREDIT", "--db", DB)
    user.succeed("replicate", "SYN_CREDIT", "--max-bonds", "40", "--db", DB, "--out", "to send Č/trades.xlsx")
    assert openpyxl.load_workbook(user.folder / "to send Č" / "trades.xlsx")["Trades"].max_row > 1


def test_it_explains_a_bond_and_publishes(built, user):
    assert "SYN-US26" in user.succeed("explain", "SYN-US26", "--db", DB)
    assert "Published release 1 in Česko" in user.succeed("publish", "--db", DB, "--releases", "Česko")


def test_a_second_build_reuses_the_parsed_project(built, user):
    [log] = user.folder.glob("*/.groundrules/*/dbt.log")
    assert log.read_text().count("Starting full parse") == 1


def test_dbt_docs_have_the_overview_and_exposures(built, user, tmp_path):
    [work] = user.folder.glob("*/.groundrules/*.duckdb-*/")
    shutil.copy(work / "partial_parse.msgpack", tmp_path)
    paths = ["--target-path", tmp_path, "--log-path", tmp_path]
    settings = user.environment | {"GROUNDRULES_DB": str(user.folder / DB)}
    run(DBT, "docs", "generate", *paths, cwd=user.site / "groundrules" / "dbt_project", env=settings)
    manifest, catalog = (
        json.loads((tmp_path / f"{name}.json").read_text()) for name in ("manifest", "catalog")
    )
    overview = manifest["docs"]["doc.groundrules.__overview__"]["block_contents"]
    links = [link.split(")")[0] for link in overview.split("#!/model/")[1:]]
    assert links and set(links) <= set(catalog["nodes"])
    shown = manifest["exposures"]["exposure.groundrules.dashboard"]["depends_on"]["nodes"]
    assert "model.groundrules.index_levels" in shown


def test_input_errors_are_one_message(built, user):
    write_input(user.folder / "my input", cash_rates="rate_id,rate_date,rate\nSONIA,2024-01-02,[bold]abc")
    status, out, err = user.run("build", "--input", "my input", "--db", DB)
    assert (status, out) == (1, "")
    heading, problem, log = err[err.index("Error: ") :].splitlines()
    assert heading == "Error: 1 error stopped the build."
    assert problem.startswith(
        '  cash_rates.csv, row 2, column rate, value "[bold]abc": This is not a number.'
    )
    assert Path(log.removeprefix("dbt's log is ")).is_file()


def test_a_writer_that_holds_the_file_is_named(built, user):
    with duckdb.connect(str(user.folder / DB)):
        status, _, err = user.run("build", "--db", DB)
    assert status == 1
    assert f"is locked by another program (process {os.getpid()}," in err.splitlines()[-1]


def test_it_writes_a_sample_and_checks_it(user):
    assert "to Český trh" in user.succeed("sample", "--out", "Český trh", "--bonds", "20", "--years", "1")
    write_input(user.folder / "Český trh", ratings="bond_id,agency,effective_date,rating\nČ,Č,2024-01-02,A")
    status, out, err = user.run("check", "--input", "Český trh")
    assert (status, err) == (1, "")
    assert 'value "Č"' in out


@pytest.mark.parametrize("arguments", [("dashboard",), ("factsheet", "UST", "--out", "ust.pdf")])
def test_a_command_that_needs_an_optional_part_names_it(user, arguments):
    status, _, err = user.run(*arguments)
    assert status == 1 and err.endswith(f'pip install ".[{arguments[0]}]"\n')


def test_every_command_is_run_here():
    names = {
        name for name in get_command(app).commands if f'"{name}"' not in Path(__file__).read_text("utf-8")
    }
    assert names == set()


def test_every_importer_writes_its_tables(user):
    """A source that DOWNLOADS does not list gets the files whose names start with its own."""
    folder, commands = ROOT / "tests" / "importers" / "downloads", []
    for source in sorted(SOURCES, key=lambda source: source in FOLLOWS):
        pattern, *options = DOWNLOADS.get(source, f"{source.replace('-', '_')}*").split()
        files = sorted(map(str, folder.glob(pattern)))
        assert files, f"Add a download of {source} to {folder}."
        commands.append(["import", source, *files, *options, "--into", f"Č {FOLLOWS.get(source, source)}"])
    user.succeed(json.dumps(commands), program=("-c", RUN_EACH))


def test_the_wheel_declares_every_library_that_it_imports(user):
    """This finds what a function or a Python model imports too, however seldom it runs."""
    package = user.site / "groundrules"
    optional = (package / "dashboard", package / "reports" / "factsheet")
    for path in package.rglob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_bytes())))
        modules = {name.name for node in nodes if isinstance(node, ast.Import) for name in node.names}
        modules |= {node.module for node in nodes if isinstance(node, ast.ImportFrom) and not node.level}
        present = {*sys.stdlib_module_names, "groundrules", *user.libraries}
        if any(path.is_relative_to(folder) for folder in optional):
            present |= {entry.stem for entry in user.extras.iterdir()}
        assert {module.split(".")[0] for module in modules} - present == set(), path


def test_nothing_is_written_into_the_installation(built, user):
    assert contents(user.site) == user.installed
