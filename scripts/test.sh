#!/usr/bin/env bash
# Runs the linters, the type checker and the tests. Arguments go to pytest, except a first one of these:
#   --quick   only ruff and the tests of tests/quick.txt
#   --long    only the checks that take minutes
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/venv.sh
use_venv "[dev,dashboard,factsheet]"
ruff check .
ruff format --check .
case "${1:-}" in
    --quick) set -- @tests/quick.txt "${@:2}" ;;
    --long) set -- -m long "${@:2}" ;;
    *)
        install_test_tools
        mypy
        sqlfluff lint --processes 2 models macros tests/dbt
        set -- -m "not long" "$@"
        ;;
esac
# A third worker keeps two cores busy while one waits for a shared build.
pytest --numprocesses 3 --dist loadfile "$@"
