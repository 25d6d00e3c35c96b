-- Each step's return, for the fund and its benchmark, as fractions. Our reading: steps chain, and their allocation and
-- selection are linked by Cariño's factors so that they add up to the month's difference. The last day begins a step
-- with no end.
-- depends_on: {{ ref('int_trade_issues') }}
with days as (
    select totals.*, benchmarks.* exclude (portfolio_id, rebalance_date, level_date, invested_share, bond_duration)
    from {{ ref('int_portfolio_totals') }} as totals
    inner join {{ ref('int_benchmark_totals') }} as benchmarks using (portfolio_id, rebalance_date, level_date)
    where totals.is_valuation_day
),

steps as (
    select
        days.portfolio_id,
        days.benchmark_id,
        days.value_currency,
        days.rebalance_date,
        {{ period_ends('days') }},
        days.level_date as step_date,
        ends.level_date as end_date,
        days.settlement_date = days.rebalance_date as opens_month,
        ends.is_month_end as closes_month,
        days.opening_value,
        days.is_empty,
        days.cash != 0 as has_cash,
        days.counted_share,
        days.benchmark_value * days.opening_growth as benchmark_value,
        {% for part in ['cash', 'cost'] -%}
            days.opening_{{ part }} / days.opening_growth as benchmark_{{ part }}_weight,
            (ends.closing_{{ part }} - days.opening_{{ part }}) / days.opening_growth as benchmark_{{ part }}_gain,
        {% endfor -%}
        {{ step_growth('days', 'ends') }} - 1 as fund_return,
        ends.benchmark_level / days.benchmark_level - 1 as benchmark_return,
        ends.closing_growth / days.opening_growth - 1 as calculated_return
    from days
    left join days as ends on days.portfolio_id = ends.portfolio_id and days.level_date = ends.step_date
    where days.opens
),

months as (
    select
        portfolio_id,
        month_end,
        if(count(fund_return) = count(*), product(1 + fund_return) - 1, null) as month_return,
        product(1 + benchmark_return) - 1 as benchmark_month_return
    from steps
    where end_date is not null
    group by portfolio_id, month_end
),

grown as (
    select
        *,
        {% for side in ['fund', 'benchmark', 'calculated'] -%}
            coalesce(product(1 + {{ side }}_return) over in_month, 1) as {{ side }}_growth,
        {% endfor -%}
        count(*) over in_month = 0 as is_first_step,
        -- The level is unknown from the first step without a return.
        if(
            count(fund_return) over earlier = count(*) over earlier,
            100 * coalesce(product(1 + fund_return) over earlier, 1),
            null
        ) as level
    from steps
    window
        earlier as (partition by portfolio_id order by step_date rows between unbounded preceding and 1 preceding),
        in_month as (
            partition by portfolio_id, month_end order by step_date rows between unbounded preceding and 1 preceding
        )
)

select
    grown.* exclude (fund_growth, benchmark_growth, calculated_growth, calculated_return),
    months.month_return,
    months.benchmark_month_return,
    {{ carino_factor('grown.fund_return', 'grown.benchmark_return') }}
    / {{ carino_factor('months.month_return', 'months.benchmark_month_return') }} as link_factor,
    -- What a gain of 1 in the step adds to the month's return.
    grown.fund_growth / nullif(grown.opening_value, 0) as scale,
    grown.calculated_growth / grown.benchmark_value as benchmark_scale,
    -- What the benchmark's bonds do not explain of a published level that stands: in the step, and for the month.
    if(
        abs(grown.benchmark_return - grown.calculated_return) > 1e-12,
        grown.benchmark_return - grown.calculated_return,
        0
    ) as standing_return,
    grown.benchmark_return * grown.benchmark_growth - grown.calculated_return * grown.calculated_growth
        as standing_effect
from grown
left join months using (portfolio_id, month_end)
order by grown.rebalance_date, grown.portfolio_id
