#!/usr/bin/env bash
# Runs the linters, the type checker and the tests. Arguments go to pytest, except a first one of these:
#   --quick   only ruff and the tests of tests/quick.txt
#   --long    only the checks that take minutes
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/venv.sh
# The tests start Python hundreds of times, and import only a part of what is installed.
unset PYTHONDONTWRITEBYTECODE
PIP_COMPILE=0 use_venv "[dev,dashboard,factsheet]"
ruff check .
ruff format --check .
case "${1:-}" in
    --quick) set -- @tests/quick.txt "${@:2}" ;;
    --long) set -- -m long "${@:2}" ;;
    *)
        install_test_tools
        # These run beside the tests, and report after them.
        report=$(mktemp)
        { mypy && sqlfluff lint models macros tests/dbt; } >"$report" 2>&1 &
        linters=$!
        set -- -m "not long" "$@"
        ;;
esac
# A third worker keeps two cores busy while one waits for a shared build.
status=0
pytest --numprocesses 3 --dist loadfile --no-loadscope-reorder "$@" || status=$?
if [ -n "${linters:-}" ]; then
    wait "$linters" || status=$?
    cat "$report"
    rm "$report"
fi
exit "$status"
