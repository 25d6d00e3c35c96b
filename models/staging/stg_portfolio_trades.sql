select
    given.* exclude (side) replace (case given.side when 'sell' then -abs(given.par) else given.par end as par),
    {{ cash_currency('given.bond_id', stored('stg_bonds')) }} as cash_currency
from (
    {{ staged_input('portfolio_trades') }}
) as given
