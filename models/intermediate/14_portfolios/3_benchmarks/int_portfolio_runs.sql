-- The runs of steps in which nothing enters or leaves a fund, so that a gain counts the same in any of them. A run ends
-- at a month-end, a list, a subscription or a blend's re-weighting, and where a bond that is left out changes what is
-- counted.
with gaps as (
    select * from {{ ref('int_portfolio_gaps') }}
),

left_out as (
    select portfolio_id, step_date as level_date, list(bond_id order by bond_id) as bond_ids from gaps
    group by portfolio_id, step_date
),

with_flows as (
    select distinct portfolio_id, step_date as level_date, true as has_flow
    from {{ ref('int_portfolio_flows') }} as flows
    left join gaps using (portfolio_id, step_date, bond_id)
    where flows.kind = 'subscription' or gaps.gap is not null
),

steps as (
    select
        days.*,
        ends.settlement_date as end_settlement_date,
        coalesce(days.holding_date != lag(days.holding_date) over in_month, true)
        or coalesce(left_out.bond_ids, []) != coalesce(lag(left_out.bond_ids) over in_month, [])
        or days.reweights
        or lag(with_flows.has_flow) over in_month is not null as is_first
    from {{ ref('int_portfolio_days') }} as days
    inner join {{ ref('int_calendar') }} as ends on days.next_valuation_date = ends.calendar_date
    left join left_out using (portfolio_id, level_date)
    left join with_flows using (portfolio_id, level_date)
    where days.opens and days.is_valuation_day
    window in_month as (partition by portfolio_id, days.rebalance_date order by level_date)
),

numbered as (
    select
        *,
        count(*) filter (where is_first) over so_far as run,
        count(*) filter (where reweights) over so_far as reweighting_count
    from steps
    window so_far as (partition by portfolio_id order by level_date)
)

select
    portfolio_id,
    benchmark_id,
    rebalance_date,
    {{ period_ends() }},
    reweighting_count,
    min(level_date) as step_date,
    max(next_valuation_date) as end_date,
    min(settlement_date) as held_from,
    max(end_settlement_date) as held_to
from numbered
group by portfolio_id, benchmark_id, rebalance_date, {{ period_ends() }}, reweighting_count, run
