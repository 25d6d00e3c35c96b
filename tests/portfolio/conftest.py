import shutil

import pytest
from filelock import FileLock

from support.portfolio_market import tables
from support.warehouse import ROOT, Warehouse, build, write_input


@pytest.fixture(scope="session")
def market(shared_folder):
    """The market of support/portfolio_market.py, under a minimum amount that rises to 275m in July."""
    folder = shared_folder / "portfolio_market"
    with FileLock(shared_folder / "portfolio_market.lock"):
        if not (folder / "built").exists():
            project = folder / "project"
            for part in ("models", "macros", "seeds"):
                shutil.copytree(ROOT / part, project / part, dirs_exist_ok=True)
            shutil.copy(ROOT / "dbt_project.yml", project)
            with (project / "seeds/rules/rule_parameters.csv").open("a") as parameters:
                parameters.write("corporate_min_amount,2024-07-01,275000000,true,A change of method\n")
            settings = {"DBT_PROJECT_DIR": str(project), "DBT_PROFILES_DIR": str(ROOT)}
            build(write_input(folder / "input", **tables()), folder, env=settings)
            (folder / "built").touch()
    return Warehouse(folder / "groundrules.duckdb")
