"""Starts Streamlit, for this computer only and with everything that calls out turned off."""

import os
import socket
import threading
import time
import webbrowser
from contextlib import suppress
from pathlib import Path

from streamlit import net_util
from streamlit.web import cli

from groundrules.errors import GroundrulesError
from groundrules.warehouse import WarehouseLockedError, connect_read_only

HERE = Path(__file__).parent
LOOPBACK = "127.0.0.1"

# Given as flags, which beat the user's own Streamlit settings.
SETTINGS = (
    f"--server.address={LOOPBACK}",
    f"--server.allowedHosts={LOOPBACK}",
    "--server.allowedHosts=localhost",
    "--server.baseUrlPath=",
    "--server.enableCORS=true",
    "--server.headless=true",
    "--server.fileWatcherType=none",
    "--browser.gatherUsageStats=false",
    "--client.toolbarMode=minimal",
    "--client.showErrorLinks=false",
    "--client.disableDataExport=true",  # Its CSV files are not safe to open in a spreadsheet. Ours are.
    "--logger.hideWelcomeMessage=true",
    "--logger.level=warning",
    "--runner.magicEnabled=false",
    "--runner.postScriptGC=false",
    f"--theme.base={HERE / 'assets' / 'theme.toml'}",
)


def serve(db: Path, port: int, *, open_browser: bool) -> None:
    with suppress(WarehouseLockedError):  # A build may be running. The page says so until it ends.
        connect_read_only(db).close()
    try:
        socket.create_server((LOOPBACK, port)).close()
    except OSError as error:
        cause = os.strerror(error.errno or 0)
        raise GroundrulesError(f"Cannot use port {port}: {cause}. Give --port another number.") from None
    # Streamlit asks a public service for this computer's address when another site's page tries to connect.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]
    os.environ["GROUNDRULES_DB"] = str(db)
    threading.Thread(target=_announce, args=(port, open_browser), daemon=True).start()
    cli.main(["run", str(HERE / "app.py"), f"--server.port={port}", *SETTINGS], standalone_mode=False)


def _announce(port: int, open_browser: bool) -> None:
    while True:
        with suppress(OSError), socket.create_connection((LOOPBACK, port)):
            break
        time.sleep(0.1)
    url = f"http://{LOOPBACK}:{port}"
    print(f"The dashboard is at {url} (Ctrl-C stops it)", flush=True)
    if open_browser:
        webbrowser.open(url)
