-- Index-Level Composite 6.1: the terms of formula 1. A day's contributions add up to the composite's return.
with legs as (
    select * from {{ ref('int_composite_returns') }}
    where day_number > 0
),

terms as (
    select
        index_id,
        level_date,
        component_id,
        leg_type,
        is_reweighted,
        target_weight,
        open_weight,
        leg_return * 100 as return_pct,
        open_weight * leg_return * 100 as contribution_pct,
        source_date,
        cash_rate_pct
    from legs
    union all by name
    select distinct
        index_id,
        level_date,
        'SPREAD' as component_id,
        'spread' as leg_type,
        is_reweighted,
        0 as target_weight,
        0 as open_weight,
        -spread_cost * 100 as contribution_pct
    from legs
    where spread_cost != 0
)

select * from terms
order by index_id, level_date, component_id
