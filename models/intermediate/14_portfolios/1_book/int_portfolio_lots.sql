-- Each listed or traded amount of a bond, from the close at which it is taken on to the close of the next list.
-- Units are par as it was at issue, which sinks and payments in kind leave alone.
{{ config(materialized='view') }}

with lots as (
    select
        given.portfolio_id,
        given.bond_id,
        lists.settlement_date as held_from,
        lists.held_to,
        given.par,
        true as is_listed
    from {{ ref('stg_portfolio_holdings') }} as given
    inner join {{ ref('int_portfolio_lists') }} as lists using (portfolio_id, holding_date)
    anti join {{ ref('int_portfolio_repayments') }} using (portfolio_id, holding_date, bond_id)
    where lists.is_used and given.cash_currency is null and given.par > 0
    union all
    select portfolio_id, bond_id, settlement_date as held_from, held_to, par, false as is_listed
    from {{ ref('int_portfolio_trades') }}
    where cash_currency is null and settlement_date < held_to
),

factors as (
    select * from {{ ref('int_bond_states') }}
    where par_factor != 1
)

select
    lots.*,
    coalesce(factors.par_factor = 0, false) as was_repaid,
    lots.par / coalesce(nullif(factors.par_factor, 0), 1) as units
from lots
left join factors
    on lots.bond_id = factors.bond_id and lots.held_from >= factors.state_start and lots.held_from < factors.state_end
