"""Our time beside other ways of doing the same work.

A baseline is timed inside its process, after its imports. "Our models" are timed alike, as the sum of their
dbt nodes. "The whole build" is the clock time of `dbt build`, with its start-up and tests.
"""

from benchmarks.rows import Row, beside
from benchmarks.workspace import Workspace

ANALYTICS_MODELS = ("models/intermediate/03_bonds/", "models/intermediate/11_returns/")


def floor(work: Workspace) -> list[Row]:
    ours = work.build.run.seconds
    with work.scratch("floor") as folder:
        copy, run = work.job("floor.copy_prices", work.market(work.bonds), folder)
    note = f"The median of {copy['copies']} copies of {copy['prices']:,} prices, each with a checkpoint."
    against = "The floor: DuckDB copying the prices, beside the whole build"
    return [beside(against, ours, copy["seconds"], note, their_memory=run.peak_memory)]


def quantlib(work: Workspace) -> list[Row]:
    build = work.build
    loop, run = work.job("quantlib_loop.run", build.warehouse)
    note = (
        f"Scaled to {loop['all_days']:,} bond-days from a random {loop['sampled_days']:,}, at "
        f"{1000 * loop['seconds_a_day']:.3f} ms each. They are drawn from the {loop['plain_share']:.0%} "
        f"that a plain FixedRateBond describes. Largest gap to our answers: {loop['largest_gap']:.0e}."
    )
    figures = {"loop": loop, "their_memory": run.peak_memory}
    models = build.model_seconds(*ANALYTICS_MODELS)
    scope = f"Ours is {' and '.join(ANALYTICS_MODELS)}, with yields to worst and index averages."
    return [
        beside(
            "A QuantLib loop, beside the whole build", build.run.seconds, loop["seconds"], note, **figures
        ),
        beside("A QuantLib loop, beside our analytics models", models, loop["seconds"], scope),
    ]
