"""Turns publishers' downloads into input tables. One module reads each publisher; `run` joins the steps."""
