-- Each fund against its benchmark at the close of a valuation day, both with their cash: after the day's trades and, at
-- a month-end, after the rebalance. A view: it has a row for every issuer of the benchmark.
{{ config(materialized='view') }}

{%- set amounts = ['value', 'bond_value', 'yield_value', 'duration_sum'] %}

-- What a benchmark's hedge has gained is cash in the fund's currency, and so is a blend's own.
with benchmark_cash as (
    select
        held.portfolio_id,
        held.level_date,
        case when parts.is_hedge then days.value_currency else held.currency end as currency,
        case
            when parts.is_hedge
                then (held.value + held.interest_earned - held.unhedged_value) * (legs.held_rate - legs.exposed_rate)
            else (held.principal + held.interest_earned) * legs.exposed_rate
        end * legs.opening_scale as cash
    from {{ stored('int_benchmark_values') }} as held
    inner join {{ stored('int_portfolio_days') }} as days using (portfolio_id, rebalance_date, level_date)
    inner join {{ stored('int_benchmark_rates') }} as legs
        using (portfolio_id, rebalance_date, level_date, currency, index_id)
    cross join (values (false), (true)) as parts (is_hedge)
    where days.is_valuation_day and not days.is_month_end
    union all
    select portfolio_id, level_date, days.value_currency, benchmark_value * (opening_cash + opening_cost) as cash
    from {{ stored('int_benchmark_totals') }}
    inner join {{ stored('int_portfolio_days') }} as days using (portfolio_id, rebalance_date, level_date)
    where days.is_valuation_day and days.opens
),

sides as (
    select
        sides.portfolio_id,
        sides.level_date,
        sides.is_benchmark,
        bonds.{{ group_columns() | join(', bonds.') }},
        sides.market_value * coalesce(legs.opening_scale, 1) as value,
        value as bond_value,
        case when sides.modified_duration is not null then value end as yield_value,
        value * sides.modified_duration as duration_sum
    from {{ stored('int_portfolio_sides') }} as sides
    inner join {{ stored('int_portfolio_bonds') }} as bonds using (rebalance_date, bond_id)
    left join {{ stored('int_benchmark_legs') }} as legs using (portfolio_id, rebalance_date, level_date, index_id)
    where sides.is_valuation_day
    union all by name
    select portfolio_id, level_date, false as is_benchmark, {{ groups_called('CASH') }}, currency, cash * rate as value
    from {{ stored('int_portfolio_cash') }}
    where is_valuation_day and cash * rate != 0
    union all by name
    select portfolio_id, level_date, true as is_benchmark, {{ groups_called('CASH') }}, currency, cash as value
    from benchmark_cash
    where cash != 0
),

summed as (
    select
        portfolio_id,
        level_date,
        dimension,
        {{ group_in_dimension() }} as group_id,
        {% for amount in amounts -%}
            sum(sides.{{ amount }}) filter (where not is_benchmark) as {{ amount }},
            sum(sides.{{ amount }}) filter (where is_benchmark) as benchmark_{{ amount }},
        {% endfor %}
    from sides
    cross join {{ dimension_rows() }}
    group by portfolio_id, level_date, dimension, group_id
),

shares as (
    select
        *,
        {% for side in ['', 'benchmark_'] -%}
            coalesce({{ side }}value / nullif(sum({{ side }}value) over whole, 0), 0) as {{ side }}weight,
            coalesce(
                {{ side }}duration_sum / sum({{ side }}yield_value) over whole
                * sum({{ side }}bond_value) over whole / nullif(sum({{ side }}value) over whole, 0),
                0
            ) as {{ side }}duration_contribution,
        {% endfor %}
    from summed
    window whole as (partition by portfolio_id, level_date, dimension)
)

select
    shares.portfolio_id,
    shares.level_date,
    shares.dimension,
    shares.group_id,
    coalesce(labels.group_name, shares.group_id) as group_name,
    labels.sort_order,
    {% for measure in ['weight', 'duration_contribution'] -%}
        shares.{{ measure }},
        shares.benchmark_{{ measure }},
        shares.{{ measure }} - shares.benchmark_{{ measure }} as active_{{ measure }},
    {% endfor %}
from shares
left join {{ stored('int_group_labels') }} as labels
    on shares.dimension = labels.dimension and shares.group_id = labels.group_id
