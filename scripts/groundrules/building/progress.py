"""Shows how far a build is: a bar on a terminal, and a line for each tenth in a log."""

from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from groundrules.building.dbt_process import OnStep

LOG_LINES = 10


@contextmanager
def progress_display() -> Iterator[OnStep]:
    console = Console(stderr=True, highlight=False, markup=False)

    def log_step(step: int, total: int, name: str) -> None:
        if step == 1 or step * LOG_LINES // total > (step - 1) * LOG_LINES // total:
            console.print(f"Step {step} of {total}: {name}", soft_wrap=True)

    if not console.is_interactive:
        yield log_step
        return
    name = TextColumn("{task.description:.50}", markup=False)
    columns = (BarColumn(bar_width=24), MofNCompleteColumn(), TimeElapsedColumn(), name)
    with Progress(*columns, console=console, transient=True, refresh_per_second=4) as bar:
        task = bar.add_task("reading the project", total=None)
        yield lambda step, total, name: bar.update(task, completed=step - 1, total=total, description=name)
