-- Index-Level Composite 4.2, 4.3, 5 and 6.2.2: each composite's terms, with the defaults for what is left
-- empty.
with recursive definition_rows as (
    select * from {{ ref('int_composite_rows') }}
),

conventions as (
    select * from {{ ref('cash_rate_conventions') }}
),

-- Everything that a composite holds, directly or through other composites. `union` ends a cycle.
beneath as (
    select
        index_id,
        component_id
    from definition_rows
    where component_id is not null
    union
    select
        beneath.index_id,
        definition_rows.component_id
    from beneath
    inner join definition_rows on beneath.component_id = definition_rows.index_id
    where definition_rows.component_id is not null
),

held as (
    select
        index_id,
        list(component_id order by component_id) as held_ids
    from beneath
    group by index_id
),

stated as (
    select
        index_id,
        source_table,
        min(source_file) as source_file,
        arg_min(source_row, (source_file, source_row)) as source_row,
        count(component_id) as component_count,
        coalesce(sum(weight), 0) as component_weight,
        min(name) as name,
        min(base_currency) as currency,
        coalesce(min(cash_weight), 0) as cash_weight,
        min(cash_rate_id) as cash_rate_id,
        coalesce(min(spread_bp), 0) as spread_bp,
        coalesce(min(spread_day_count), 'ACT/360') as spread_day_count,
        coalesce(min(reweighting), 'month_end') as reweighting,
        coalesce(bool_or(is_ours), false) as is_ours
    from definition_rows
    group by index_id, source_table
)

select
    stated.* exclude (name, currency),
    coalesce(stated.name, stated.index_id) as name,
    coalesce(stated.currency, if(stated.component_count = 0, conventions.currency, 'USD')) as currency,
    try_cast(replace(stated.spread_day_count, 'ACT/', '') as double) as spread_year_days,
    conventions.currency as cash_currency,
    conventions.lag_days as cash_lag_days,
    conventions.day_count as cash_year_days,
    coalesce(held.held_ids, []) as held_ids
from stated
left join conventions on stated.cash_rate_id = conventions.rate_id
left join held on stated.index_id = held.index_id
