"""What every file that leaves Groundrules says about itself."""

from groundrules import __version__

SYNTHETIC = "Synthetic data. The prices are made up, so these are not real figures."
INDEPENDENCE = (
    f"Calculated with Groundrules {__version__}. Groundrules is independent of FTSE Russell, whose index"
    " names are its trademarks, and these are not FTSE Russell's official figures."
)
FUND_METHOD = (
    "The fund's return is worked out from its holdings and trades. It has no fees,"
    " and is not the return of the fund's net asset value."
)
