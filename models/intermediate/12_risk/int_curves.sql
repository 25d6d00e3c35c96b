-- Our reading: each currency's curve on the risk days of the due months, and at the rebalances that open them, with
-- the moves of its par yields that give durations and key rates.
{%- set keys = key_tenors() %}
{#- In percent: small enough to give the slope. #}
{%- set key_move = 0.0001 %}

with risk_days as (
    select days.*, {{ parameter('risk_move_bp', 'days.price_date') }} / 10000 as move
    from {{ ref('int_curve_days') }} as days
    where days.is_risk_day
        and (
            {{ in_due_months('days.price_date') }}
            or (days.settlement_date = days.month_end and {{ in_due_months('(days.month_end + 1)') }})
        )
),

curves as (
    {{ curves_of('risk_days') }}
),

sizes as (
    select distinct currency, curve_date, move from risk_days
),

moves as (
    select curves.*, sizes.move, unnest(range(1, {{ 3 + keys | length }})) as move_number
    from curves
    inner join sizes using (currency, curve_date)
),

moved as (
    select currency, curve_date, move, list(moved_factors order by move_number) as factors
    from ({{ moved_curves('moves', 'currency, curve_date, move, move_number', risk_moves(key_move)) }})
    group by currency, curve_date, move
)

select
    row_number() over (order by risk_days.price_date, currency)::integer as curve_id,
    currency,
    risk_days.price_date,
    risk_days.settlement_date,
    risk_days.month_end,
    curve_date,
    move,
    curves.knot_years,
    curves.odd_years,
    curves.log_factors,
    moved.factors[1] as log_factors_up,
    moved.factors[2] as log_factors_down,
    {% for key in keys -%}
        {{ each_payment(
            'moved.factors[%d]' % (loop.index + 2), 'factor', '(factor - curves.log_factors[n]) / %s' % (key_move / 100)
        ) }} as {{ key }}_slopes,
    {% endfor %}
from risk_days
inner join curves using (currency, curve_date)
inner join moved using (currency, curve_date, move)
