-- Index-Level Composite 6.1: the input of the recursion. One row a composite, day and leg, with the leg's
-- return in the base currency. Our reading: a closed component returns 0, so it is converted at the rate
-- of its last close.
with days as (
    select * from {{ ref('int_composite_days') }}
),

definitions as (
    select * from {{ ref('int_composite_definitions') }}
),

components as (
    select * from {{ ref('int_composite_rows') }}
    where component_id is not null
),

component_levels as (
    select * from {{ ref('int_component_levels') }}
),

spot_rates as (
    select * from {{ ref('int_spot_rates') }}
),

-- A composite's level is not known yet. Holding it at 1 leaves the currency's return for the recursion to
-- compound.
closes as (
    select
        component_id,
        level_date,
        level,
        currency,
        cast(null as varchar) as held_composite_id
    from component_levels
    union all
    select
        days.index_id,
        days.level_date,
        1 as level,
        definitions.currency,
        days.index_id as held_composite_id
    from days
    inner join definitions using (index_id)
    where days.index_id in (select components.component_id from components)
),

wanted as (
    select distinct
        components.component_id,
        definitions.currency as base_currency
    from components
    inner join definitions using (index_id)
),

converted as (
    select
        closes.*,
        wanted.base_currency,
        case
            when closes.currency in (wanted.base_currency, 'LOCAL') then closes.level
            else closes.level / own_rates.spot * base_rates.spot
        end as base_level,
        case
            when base_level is not null then null
            when own_rates.spot is null then closes.currency
            else wanted.base_currency
        end as missing_currency
    from closes
    inner join wanted on closes.component_id = wanted.component_id
    left join spot_rates as own_rates
        on closes.level_date = own_rates.calendar_date and closes.currency = own_rates.currency
    left join spot_rates as base_rates
        on closes.level_date = base_rates.calendar_date and wanted.base_currency = base_rates.currency
),

returns as (
    select
        *,
        base_level / lag(base_level) over (partition by component_id, base_currency order by level_date)
        - 1 as close_return
    from converted
),

composite_days as (
    select
        days.*,
        definitions.currency,
        definitions.cash_weight,
        definitions.component_count + cast(definitions.cash_weight != 0 as integer) as leg_count
    from days
    inner join definitions using (index_id)
),

component_legs as (
    select
        composite_days.*,
        components.component_id,
        'component' as leg_type,
        components.weight as target_weight,
        returns.held_composite_id,
        returns.missing_currency,
        returns.level_date as source_date,
        if(
            composite_days.day_number > 0 and returns.level_date = composite_days.level_date,
            returns.close_return, 0
        ) as leg_return
    from composite_days
    inner join components on composite_days.index_id = components.index_id
    asof inner join returns
        on
            components.component_id = returns.component_id
            and composite_days.currency = returns.base_currency
            and composite_days.level_date >= returns.level_date
),

legs as (
    select * from component_legs
    union all by name
    select
        *,
        'CASH' as component_id,
        'cash' as leg_type,
        cash_weight as target_weight,
        cash_rate_date as source_date,
        cash_return as leg_return
    from composite_days
    where cash_weight != 0
)

select
    index_id,
    level_date,
    component_id,
    leg_type,
    leg_count,
    day_number,
    is_reweighted,
    target_weight,
    leg_return,
    spread_cost,
    held_composite_id,
    source_date,
    if(leg_type = 'cash', cash_rate_pct, null) as cash_rate_pct,
    missing_currency
from legs
