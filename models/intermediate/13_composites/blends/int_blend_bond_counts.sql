-- How many bonds each blend counts between two settlement dates. One that is in several of its indices counts once.
{{ kept_by_month('(rebalance_date + 1)') }}
{{ joins_as_written() }}

with baskets as materialized (
    select distinct components.index_id, leg_baskets.as_of_date, leg_baskets.basket_id
    from {{ ref('int_leg_baskets') }} as leg_baskets
    inner join {{ ref('int_blend_components') }} as components
        on leg_baskets.index_id = components.component_id and leg_baskets.as_of_date >= components.first_date
    where leg_baskets.as_of_date = last_day(leg_baskets.as_of_date)
        and {{ in_due_months('(leg_baskets.as_of_date + 1)') }}
),

bonds as materialized (
    select distinct baskets.index_id, as_of_date as rebalance_date, positions.bond_id
    from {{ ref('int_positions') }} as positions
    inner join baskets using (as_of_date, basket_id)
),

spans as (
    select index_id, rebalance_date, rebalance_date as from_date, rebalance_date + 1 as to_date from bonds
    union all
    select
        bonds.index_id,
        rebalance_date,
        greatest(segments.state_start, segments.from_date, segments.counted_from, rebalance_date + 1) as from_date,
        least(segments.state_end, last_day(rebalance_date + 1) + 1) as to_date
    from {{ ref('int_segments') }} as segments
    inner join bonds using (rebalance_date, bond_id)
    where segments.par_factor > 0
)

select *, count(*)::integer as bond_count from spans
where from_date < to_date
group by all
