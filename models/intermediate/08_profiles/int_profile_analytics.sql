-- The yield, duration and average life of each bond of each profile, at the profile's own price.
{{ kept_by_month('as_of_date') }}

with holdings as (
    select distinct as_of_date, bond_id, state_id, clean_price, accrued from {{ ref('int_holdings') }}
    where {{ in_due_months('as_of_date') }}
),

states as (
    select * from {{ ref('int_bond_states') }}
),

workouts as (
    select * from {{ ref('int_workouts') }}
    where not is_call
),

sinks as (
    select * from {{ ref('int_state_sinks') }}
),

days as (
    select
        holdings.*,
        holdings.as_of_date as settlement_date,
        states.coupon_frequency,
        states.is_floating or states.is_quoted_indexed as lacks_workout,
        holdings.clean_price + holdings.accrued as dirty_price,
        {{ cycles_to_coupon('states', 'holdings.as_of_date') }} as cycles_to_coupon,
        {{ years_between('holdings.as_of_date', 'states.life_end_date') }}
        - if(sinks.state_id is null, 0, {{ days_as_years('sinks.days_repaid_early') }}) as average_life_years
    from holdings
    inner join states on holdings.state_id = states.state_id
    left join sinks on holdings.state_id = sinks.state_id
),

priced as (
    select days.*, workouts.* exclude (state_id, coupon_frequency) from days
    inner join workouts on days.state_id = workouts.state_id
),

linked as (
    select * from days
    where lacks_workout
),

solved as (
    {{ solve_yields('(select * from priced where is_level)', 'level') }}
    union all by name
    {{ solve_yields('(select * from priced where not is_level)', 'listed') }}
    union all by name
    {{ linked_yields('linked', ['as_of_date', 'bond_id', 'average_life_years']) }}
)

select
    as_of_date,
    bond_id,
    yield_pct as quoted_yield_pct,
    {{ semi_annual('yield_pct', 'coupon_frequency') }} as yield_pct,
    modified_duration,
    average_life_years
from solved
