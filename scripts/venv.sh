# Sourced by build.sh and test.sh: makes .venv if needed and installs the project into it.
# The first argument names the extras, such as "[dev]". Installs again only when pyproject.toml changes.
use_venv() {
    local extras="${1:-}"
    local stamp=".venv/installed${extras//[^a-z]/-}.toml"
    # The programs in a .venv hold its path, so one that came with a copied or moved checkout is made again.
    if [ ! -x .venv/bin/python ] || { [ -f .venv/made-in ] && [ ! "$(cat .venv/made-in)" -ef .venv ]; }; then
        "${PYTHON:-python3}" -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Groundrules needs Python 3.11 or later. Set PYTHON to one.")'
        "${PYTHON:-python3}" -m venv --clear .venv
    fi
    [ -f .venv/made-in ] || echo "$PWD/.venv" >.venv/made-in
    if ! cmp -s pyproject.toml "$stamp"; then
        echo "Installing into .venv ..."
        install_project "$extras"
        cp pyproject.toml "$stamp"
    fi
    export PATH="$PWD/.venv/bin:$PATH" PYTHONPATH="$PWD/scripts${PYTHONPATH:+:$PYTHONPATH}"
}

install_project() {
    local install=(.venv/bin/python -m pip install --quiet --disable-pip-version-check)
    if .venv/bin/python -c 'import sys; sys.exit(sys.version_info >= (3, 14))'; then
        "${install[@]}" --editable ".$1"
    else
        # See requires-python in pyproject.toml. pip would refuse to add the optional parts later, so they come now.
        "${install[@]}" --ignore-requires-python --prefer-binary --editable ".${1:-[dashboard,factsheet]}"
        "${install[@]}" --no-deps "mashumaro>=3.23,<4"
    fi
}

# What the tests need beyond .venv. A test whose tool is absent is skipped, and says so.
install_test_tools() {
    if [ ! -d .cache/duckdb-1.4.1 ]; then
        echo "Installing DuckDB 1.4.1, the oldest that reads our views, into .cache ..."
        python -m pip install --quiet --disable-pip-version-check --no-deps --target .cache/duckdb-1.4.1 duckdb==1.4.1
    fi
    if [ -z "${GROUNDRULES_CHROMIUM:-}$(command -v chromium chromium-browser google-chrome || true)" ] &&
        [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
        echo "Installing Chromium ..."
        { apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends chromium; } \
            >/dev/null || echo "Chromium did not install, so the browser tests will be skipped."
    fi
}
