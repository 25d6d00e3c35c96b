-- Our reading: a scenario moves the par yields of each universe's latest day, in every currency, on straight lines
-- between its tenors and flat beyond them. Scenario 0 moves nothing.
{%- set next_point = 'least(len(list_filter(tenors, lambda tenor: tenor < years)) + 1, len(tenors))' %}
{%- set last_point = 'greatest(len(list_filter(tenors, lambda tenor: tenor < years)), 1)' %}
{%- set shift -%}
    rate_moves[{{ last_point }}] + (rate_moves[{{ next_point }}] - rate_moves[{{ last_point }}]) * coalesce(
        (years - tenors[{{ last_point }}]) / nullif(tenors[{{ next_point }}] - tenors[{{ last_point }}], 0), 0
    )
{%- endset %}

with scenarios as (
    select
        scenario_id,
        row_number() over (order by scenario_id) as scenario_number,
        list(tenor_years order by tenor_years) as tenors,
        list(rate_move_bp / 100 order by tenor_years) as rate_moves,
        coalesce(max(spread_move_bp), 0) / 10000 as spread_move
    from {{ ref('scenarios') }}
    group by scenario_id
    union all by name
    select 0 as scenario_number, [1] as tenors, [0] as rate_moves, 0 as spread_move
),

latest_days as (
    select
        curves.curve_id,
        currency,
        days.curve_date,
        days.kind,
        greatest(days.longest_tenor, (select max(scenarios.tenors[-1]) from scenarios)) as longest_tenor
    from {{ ref('int_curves') }} as curves
    inner join {{ ref('int_curve_days') }} as days using (currency, price_date)
    where price_date in (select priced.last_price_date from {{ ref('int_universe_dates') }} as priced)
),

moves as (
    select days.curve_id, curves.*, scenarios.*
    from ({{ curves_of('latest_days') }}) as curves
    inner join latest_days as days using (currency, curve_date)
    cross join scenarios
)

select curve_id, scenario_number, scenario_id, spread_move, knot_years, odd_years, moved_factors as log_factors
from ({{ moved_curves('moves', 'curve_id, scenario_number', shift) }})
