import shutil

import pytest

from support.portfolio_market import tables
from support.warehouse import ROOT, build, build_once, write_input


@pytest.fixture(scope="session")
def market(shared_folder):
    """The market of support/portfolio_market.py, under a minimum amount that rises to 275m in July."""

    def make(folder):
        project = folder / "project"
        for part in ("models", "macros", "seeds"):
            shutil.copytree(ROOT / part, project / part, dirs_exist_ok=True)
        shutil.copy(ROOT / "dbt_project.yml", project)
        with (project / "seeds/rules/rule_parameters.csv").open("a") as parameters:
            parameters.write("corporate_min_amount,2024-07-01,275000000,true,A change of method\n")
        settings = {"DBT_PROJECT_DIR": str(project), "DBT_PROFILES_DIR": str(ROOT)}
        build(write_input(folder / "input", **tables()), folder, env=settings)

    return build_once(shared_folder / "portfolio_market", make)
