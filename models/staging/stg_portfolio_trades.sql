select
    given.*,
    {{ cash_currency('given.bond_id', stored('stg_bonds')) }} as cash_currency
from (
    {{ staged_input('portfolio_trades') }}
) as given
