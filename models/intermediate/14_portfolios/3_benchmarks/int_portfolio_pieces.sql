-- The units of a bond between the two days on which it is repriced for a fund's effects. A fund's piece lasts while its
-- units stay the same, inside one run. Its benchmark's lasts for the fund's part of the month, or
-- until a blend is re-weighted.
{{ config(materialized='view') }}

with months as (
    select
        portfolio_id,
        indices.index_id,
        rebalance_date,
        {{ period_ends() }},
        min(step_date) as step_date,
        max(end_date) as end_date
    from {{ stored('int_portfolio_runs') }}
    inner join {{ stored('int_benchmarks') }} as indices using (benchmark_id)
    group by portfolio_id, indices.index_id, rebalance_date, {{ period_ends() }}, reweighting_count
)

select
    runs.portfolio_id,
    runs.rebalance_date,
    {{ period_ends('runs') }},
    false as is_benchmark,
    null as index_id,
    runs.step_date,
    holdings.bond_id,
    holdings.units,
    case when holdings.held_from > runs.held_from then holdings.held_from else runs.step_date end as start_date,
    case when holdings.held_to < runs.held_to then holdings.held_to else runs.end_date end as end_date
from {{ stored('int_portfolio_holdings') }} as holdings
inner join {{ stored('int_portfolio_runs') }} as runs
    on holdings.portfolio_id = runs.portfolio_id
        and holdings.rebalance_date = runs.rebalance_date
        and holdings.held_from < runs.held_to
        and holdings.held_to > runs.held_from
anti join {{ stored('int_portfolio_gaps') }} as gaps
    on runs.portfolio_id = gaps.portfolio_id and runs.step_date = gaps.step_date and holdings.bond_id = gaps.bond_id
where holdings.first_date = holdings.held_from and holdings.received_date is null and holdings.units != 0
union all
select
    months.portfolio_id,
    months.rebalance_date,
    {{ period_ends('months') }},
    true as is_benchmark,
    months.index_id,
    months.step_date,
    positions.bond_id,
    positions.par * leg_baskets.tilt_factor / states.par_factor as units,
    months.step_date as start_date,
    months.end_date
from months
inner join {{ stored('int_leg_baskets') }} as leg_baskets
    on months.index_id = leg_baskets.index_id and months.rebalance_date = leg_baskets.as_of_date
inner join {{ stored('int_positions') }} as positions
    on leg_baskets.as_of_date = positions.as_of_date and leg_baskets.basket_id = positions.basket_id
inner join {{ stored('int_bond_states') }} as states
    on positions.bond_id = states.bond_id
        and positions.as_of_date >= states.state_start
        and positions.as_of_date < states.state_end
