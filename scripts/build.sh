#!/usr/bin/env bash
# Builds every index from GROUNDRULES_INPUT (default: sample) into GROUNDRULES_DB. Arguments go to dbt build.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/venv.sh
use_venv
dbt build "$@"
