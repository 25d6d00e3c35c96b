"""`python -m benchmarks.jobs MODULE.FUNCTION PATH...` runs one job and prints its figures as JSON."""

import json
import sys
from importlib import import_module
from pathlib import Path

module, function = sys.argv[1].split(".")
job = getattr(import_module(f"benchmarks.jobs.{module}"), function)
print(json.dumps(job(*map(Path, sys.argv[2:]))))
