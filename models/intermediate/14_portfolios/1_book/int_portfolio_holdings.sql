-- The spells, cut at month-ends and by the states of their bonds: all that a day's value needs besides a price.
-- A row is valued on the settlement dates from first_date to last_date. It counts before a day's trades if that day is
-- after held_from, and after them if it is before held_to. Each traded bond has a row of no par, to give it a price.
{{ kept_by_month('(rebalance_date + 1)') }}

with months as (
    select distinct portfolio_id, rebalance_date, value_currency, is_hedged from {{ ref('int_portfolio_days') }}
    where {{ in_due_months('(rebalance_date + 1)') }}
),

states as (
    select * from {{ ref('int_bond_states') }}
),

repayments as (
    select bond_id as priced_bond_id, min(state_start) as repaid_date from states
    where par_factor = 0
    group by bond_id
),

-- A repaid bond keeps its row to the end of the month, as in an index.
spells as (
    select
        spells.* replace (
            least(spells.held_to, if(spells.was_repaid, null, last_day(repayments.repaid_date))) as held_to
        ),
        0 as not_owed
    from {{ ref('int_portfolio_spells') }} as spells
    left join repayments using (priced_bond_id)
    union all by name
    select *, bond_id as priced_bond_id, 0 as units from {{ ref('int_portfolio_dividends') }}
),

in_months as (
    select
        months.*,
        spells.* exclude (portfolio_id) replace (
            greatest(spells.held_from, months.rebalance_date) as held_from,
            least(spells.held_to, last_day(months.rebalance_date + 1)) as held_to
        )
    from spells
    inner join months
        on spells.portfolio_id = months.portfolio_id
            and spells.held_from < last_day(months.rebalance_date + 1)
            and spells.held_to > months.rebalance_date
    union all by name
    select distinct
        months.*,
        trades.bond_id,
        trades.bond_id as priced_bond_id,
        trades.settlement_date as held_from,
        trades.settlement_date as held_to,
        0 as units,
        0 as not_owed
    from {{ ref('int_portfolio_trades') }} as trades
    inner join months using (portfolio_id, rebalance_date)
    where trades.cash_currency is null
),

in_states as (
    select
        in_months.portfolio_id,
        in_months.rebalance_date,
        in_months.bond_id,
        in_months.priced_bond_id,
        in_months.received_date,
        in_months.held_from,
        in_months.held_to,
        greatest(in_months.held_from, in_months.received_date, states.state_start) as first_date,
        least(in_months.held_to, states.state_end - 1, in_months.coupon_date - 1) as last_date,
        states.state_id,
        terms.currency,
        in_months.is_hedged and terms.currency != in_months.value_currency as is_hedged,
        in_months.units,
        in_months.units * if(in_months.was_repaid, 1, coalesce(states.par_factor, 1)) as par,
        -- The coupon that an ex-dividend price leaves out. One that is lost in a default is no debt.
        par * coalesce(states.ex_dividend_coupon, 0) / 100 - if(states.is_defaulted, 0, in_months.not_owed) as dividend,
        case
            when states.has_gap then if(terms.is_linker, 'a month of inflation is missing', 'a fixing is missing')
            when not terms.is_valued or (not states.is_valued and states.par_factor > 0)
                then 'its coupon floats or is linked to inflation'
            when in_months.was_repaid then 'it was repaid before the holding date'
        end as gap
    from in_months
    inner join {{ ref('int_bond_terms') }} as terms on in_months.priced_bond_id = terms.bond_id
    left join states
        on in_months.priced_bond_id = states.bond_id
            and in_months.held_from < states.state_end
            and in_months.held_to >= states.state_start
)

select * from in_states
where first_date <= last_date
order by rebalance_date, portfolio_id
