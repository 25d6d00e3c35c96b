#!/usr/bin/env bash
# Runs the linters, the type checker and the whole test suite. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/venv.sh
use_venv "[dev,dashboard]"
install_test_tools
ruff check .
ruff format --check .
mypy
sqlfluff lint --processes 2 models macros tests/dbt
pytest --numprocesses 2 --dist loadfile "$@"
