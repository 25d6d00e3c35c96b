"""`groundrules dashboard`."""

from importlib.util import find_spec
from typing import Annotated

import typer

from groundrules.commands.options import DEFAULT_DB, DbOption
from groundrules.errors import GroundrulesError


def dashboard(
    db: DbOption = DEFAULT_DB,
    port: Annotated[int, typer.Option(min=1, max=65535, help="The port, on this computer only.")] = 8501,
    browser: Annotated[bool, typer.Option(help="Open the page in your browser.")] = True,
) -> None:
    """Show the results as web pages. --db is the warehouse, or the results.duckdb of a releases folder."""
    if not (find_spec("streamlit") and find_spec("altair")):
        raise GroundrulesError(
            'The dashboard needs Streamlit and Altair. In the checkout, run: pip install ".[dashboard]"'
        )
    from groundrules.dashboard.server import serve

    serve(db.expanduser().absolute(), port, open_browser=browser)
