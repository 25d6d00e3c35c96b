{# The effects that int_bond_effects values, in order. #}
{% macro valued_effects() -%}
    {{ return(['carry', 'roll_down', 'shift', 'shape']) }}
{%- endmacro %}


{# A bond's own clock on a day in one of its states: years, counted in coupon periods. Empty unless it is paying. #}
{% macro coupon_years(state, day) -%}
    (
        ({{ state }}.coupon_time - if({{ day }} = {{ state }}.coupon_date, 0, {{ cycles_to_coupon(state, day) }}))
        / {{ state }}.coupon_frequency
    )
{%- endmacro %}


{#
    What 1 of a bond's value becomes in `years` at an unchanged yield. `workout` goes before the columns _rate and
    _is_simple. A simple yield's rate is that on the final payment, as a bill's discount is.
#}
{% macro grown(workout, years) -%}
    if({{ workout }}_is_simple, 1 / (1 - {{ workout }}_rate * ({{ years }})), exp({{ workout }}_rate * ({{ years }})))
{%- endmacro %}


{% macro growth_rate(yield_pct, modified_duration, is_simple, frequency) -%}
    if(
        {{ is_simple }},
        {{ yield_pct }} / 100 * (1 - {{ yield_pct }} / 100 * {{ modified_duration }}),
        {{ frequency }} * ln(greatest(1 + {{ yield_pct }} / 100 / {{ frequency }}, 1e-300))
    )
{%- endmacro %}


{#
    The gain at an unchanged yield, with no list of payments: all of the anchor's value grows for the years elapsed,
    less the growth of what has left it since. A coupon that has gone ex-dividend counts at face already.
#}
{% macro carry_at(workout) -%}
    {%- set growth = grown(workout, 'elapsed') -%}
    (
        anchor_value * ({{ growth }} - 1)
        - if(dividend = 0, 0, dividend * ({{ growth }} / {{ grown(workout, 'dividend_due') }} - 1))
        - coalesce(list_sum(list_transform(outflows, lambda outflow: if(
            outflow['day'] <= settlement_date,
            outflow['amount'] * ({{ growth }} / {{ grown(workout, "outflow['due']") }} - 1),
            0
        ))), 0)
    )
{%- endmacro %}


{% macro finite_or(value, otherwise) -%}
    if(isfinite({{ value }}), {{ value }}, {{ otherwise }})
{%- endmacro %}
