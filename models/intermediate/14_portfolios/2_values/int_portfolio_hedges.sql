-- Our reading: each step is hedged as an index's month is, for the value that its bonds would have at their opening
-- yields. This is the rest of each bond's value, which stays exposed.
{{ kept_by_month('(rebalance_date + 1)') }}
{{ joins_as_written() }}

with valued as materialized (
    select
        * exclude (quote_date, modified_duration, holding_date, held_from, held_to, gap, market_value, received_date)
    from {{ ref('int_portfolio_values') }}
    where is_hedged and par != 0 and {{ in_due_months('(rebalance_date + 1)') }}
),

starts as materialized (
    select distinct portfolio_id, level_date as step_date, bond_id, priced_bond_id, clean_price, yield_pct from valued
    where is_opening and is_valuation_day
),

own_starts as (
    select * from starts
    where bond_id = priced_bond_id
),

states as (
    select states.* exclude (bond_id), workouts.* exclude (state_id, coupon_frequency)
    from {{ ref('int_bond_states') }} as states
    semi join valued using (state_id)
    left join {{ ref('int_workouts') }} as workouts on states.state_id = workouts.state_id and not workouts.is_call
),

-- Par received in an exchange during the step goes by the bond that was given up.
ends as (
    select
        valued.* exclude (yield_pct),
        coalesce(own.clean_price, given_up.clean_price) as opening_price,
        if(own.bond_id is null, given_up.yield_pct, own.yield_pct) / 100 / states.coupon_frequency as period_yield,
        if(period_yield > -1, ln(1 + period_yield), null) as rate,
        {{ cycles_to_coupon('states', 'valued.settlement_date') }} as cycles_to_coupon,
        states.* exclude (state_id)
    from valued
    left join starts as own using (portfolio_id, step_date, bond_id, priced_bond_id)
    left join own_starts as given_up using (portfolio_id, step_date, bond_id)
    inner join states using (state_id)
    where valued.is_closing
),

discounted as (
    select *, {{ value_at_coupon() }} as value_at_coupon from ends
)

select
    portfolio_id,
    rebalance_date,
    level_date,
    bond_id,
    currency,
    par / 100 * price_ratio * {{ unhedged_price() }} as unhedged_value
from discounted
where abs(unhedged_value) > 0
order by rebalance_date, portfolio_id
