-- The bond indices of each benchmark: itself, or those of a blend. Our reading: a fund is hedged if one of them is
-- hedged into the fund's currency, and its cash earns interest if the cash of one of them does.
with named as (
    select distinct benchmark_id from {{ ref('stg_portfolios') }}
),

spans as (
    select index_id, min(level_date) as first_date, max(level_date) as last_date
    from {{ ref('int_bond_index_levels') }}
    semi join named on index_id = named.benchmark_id
    group by index_id
),

legs as (
    select index_id as benchmark_id, index_id, spans.first_date, spans.last_date from spans
    union all by name
    select
        index_id as benchmark_id,
        component_id as index_id,
        base_currency,
        value_currency,
        first_date,
        last_date,
        reweightings
    from {{ ref('int_blend_components') }} as components
    semi join named on components.index_id = named.benchmark_id
)

select
    legs.* replace (
        coalesce(legs.base_currency, definitions.base_currency) as base_currency,
        coalesce(legs.value_currency, definitions.value_currency) as value_currency,
        coalesce(legs.reweightings, []) as reweightings
    ),
    definitions.profile_id,
    definitions.is_hedged,
    definitions.reinvests_cash,
    definitions.base_currency = 'LOCAL' as is_local,
    definitions.is_hedged and definitions.base_currency = coalesce(legs.base_currency, definitions.base_currency)
        as hedges_fund
from legs
inner join {{ ref('int_index_definitions') }} as definitions on legs.index_id = definitions.index_id
