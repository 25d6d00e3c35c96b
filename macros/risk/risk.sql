{# The key rates, with their tenors in years. #}
{% macro key_tenors() -%}
    {{ return({
        'key_rate_6m': 0.5, 'key_rate_2y': 2, 'key_rate_5y': 5, 'key_rate_10y': 10, 'key_rate_20y': 20,
        'key_rate_30y': 30
    }) }}
{%- endmacro %}


{% macro risk_measures() -%}
    {{ return(
        ['z_spread_bp', 'oas_bp', 'effective_duration', 'effective_convexity', 'spread_duration'] + key_tenors() | list
    ) }}
{%- endmacro %}


{#
    A bond's figure for one of risk_measures, as it counts in an average. Our rule: spreads count only between a floor
    and a cap, as yields do. It reads `limits`, the day's row of int_average_limits. An empty figure stays empty.
#}
{% macro bounded_risk(measure, expression) -%}
    {%- if measure.endswith('_bp') -%}
        case
            when {{ expression }} > limits.spread_cap then limits.spread_cap
            when {{ expression }} < limits.spread_floor then limits.spread_floor
            else {{ expression }}
        end
    {%- else -%}
        {{ expression }}
    {%- endif -%}
{%- endmacro %}


{# Whether GROUNDRULES_RISK_DAYS asks for every day, and not only for rebalances and the latest month. #}
{% macro risk_on_all_days() -%}
    {%- set days = env_var('GROUNDRULES_RISK_DAYS', '') | trim | lower -%}
    {%- if days not in ('', 'latest', 'all') -%}
        {{ exceptions.raise_compiler_error('GROUNDRULES_RISK_DAYS is "' ~ days ~ '". Set it to latest or all.') }}
    {%- endif -%}
    {{ 'true' if days == 'all' else 'false' }}
{%- endmacro %}


{# Whether a day is in a due month. Without curves it never is, so that DuckDB reads nothing. #}
{% macro in_risk_months(day) -%}
    {%- set relation = ref('int_curve_days') -%}
    {%- set is_stored = execute is true and load_relation(relation) is not none -%}
    {%- set is_empty = is_stored and not run_query('select 1 from ' ~ relation ~ ' limit 1').rows -%}
    {%- set is_due = in_due_months(day) -%}
    {{ 'false' if is_empty else is_due }}
{%- endmacro %}


{#
    A row of int_curves has a knot at every half-year from today, and at each of its odd_years. This is the place in its
    lists of the last knot up to `years`, or of the last but one. `curve` goes before the names of its columns.
#}
{% macro knot_before(years, curve='') -%}
    least(
        floor(2 * ({{ years }}))::bigint + 1 + if(
            {{ years }} < {{ curve }}odd_years[-1],
            len(list_filter({{ curve }}odd_years, lambda odd: odd <= {{ years }})),
            len({{ curve }}odd_years)
        ),
        len({{ curve }}knot_years) - 1
    )
{%- endmacro %}


{# How far `years` is from a knot to the next. Beyond the last knot it is over 1, so a curve goes straight on. #}
{% macro share_past(knot, years, curve='') -%}
    {%- set knots = curve ~ 'knot_years' -%}
    ({{ years }} - {{ knots }}[{{ knot }}]) / ({{ knots }}[{{ knot }} + 1] - {{ knots }}[{{ knot }}])
{%- endmacro %}


{% macro between_knots(list, knot, share) -%}
    ({{ list }}[{{ knot }}] * (1 - {{ share }}) + {{ list }}[{{ knot }} + 1] * {{ share }})
{%- endmacro %}


{% macro discount_factor(years, curve='') -%}
    {%- set knot = knot_before(years, curve) -%}
    exp({{ between_knots(curve ~ 'log_factors', knot, share_past(knot, years, curve)) }})
{%- endmacro %}


{#
    The columns payment_years and payments, from a row of int_workouts with its cycles_to_coupon. Time runs in the
    bond's own coupon periods, as for its yield. A perpetual counts as repaid after 200 years. Without a workout both
    lists are empty.
#}
{% macro payment_lists() -%}
    {%- set count = 'least(level_count, 200 * coupon_frequency)' -%}
    {%- set last = 'if(is_last_period, 1, ' ~ count ~ '::bigint + 2)' -%}
    {%- set places = 'generate_series(1, if(is_level, ' ~ last ~ ', coalesce(len(times), 0)))' -%}
    list_transform({{ places }}, lambda n: greatest(
        (
            case
                when not is_level then times[n]
                when n < {{ last }} then n - 1
                else final_time - level_count + {{ count }}
            end
            + cycles_to_coupon
        ) / coupon_frequency,
        1e-12
    )) as payment_years,
    list_transform({{ places }}, lambda n: case
        when not is_level then amounts[n]
        when n = {{ last }} then final_amount
        when n = 1 then first_amount
        else level_amount
    end) as payments
{%- endmacro %}


{# A list with a value for each payment, from the payment's entry in `list`, called `name`, and its place, n. #}
{% macro each_payment(list, name, value) -%}
    list_transform({{ list }}, lambda {{ name }}, n: {{ value }})
{%- endmacro %}


{# Each payment's value at a spread, a fraction, over semi-annual zero rates given as `growths`: 1 + rate / 2. #}
{% macro values_at_spread(spread, growths='growths') -%}
    list_transform(payment_years, lambda due, n: payments[n] * pow({{ growths }}[n] + ({{ spread }}) / 2, -2 * due))
{%- endmacro %}


{# Each payment lies between two knots, `shares` of the way from the one in `befores` to the next. #}
{% macro payment_knots() -%}
    list_transform(payment_years, lambda due: {{ knot_before('due') }}) as befores,
    {{ each_payment('befores', 'knot', share_past('knot', 'payment_years[n]')) }} as shares
{%- endmacro %}


{% macro zero_growths(log_factors) -%}
    list_transform(befores, lambda knot, n: exp(
        -{{ between_knots(log_factors, 'knot', 'shares[n]') }} / (2 * payment_years[n])
    ))
{%- endmacro %}


{# One step of Newton's method for the spread, on the logs of price and growth. It is exact for a single payment. #}
{% macro spread_step(spread, values) -%}
    coalesce((2 * mean_growth + {{ spread }}) * (pow(
        list_sum({{ values }}) / dirty_price,
        list_sum({{ values }}) / (2 * mean_growth + {{ spread }}) / list_sum(list_transform(
            {{ values }}, lambda value, n: value * payment_years[n] / (growths[n] + {{ spread }} / 2)
        ))
    ) - 1), 0)
{%- endmacro %}


{% macro spread_after_steps(spread, steps) -%}
    list_reduce(
        range({{ steps }}),
        lambda guess, step: guess + {{ spread_step('guess', values_at_spread('guess')) }},
        {{ spread }}
    )
{%- endmacro %}


{#
    The CTEs that solve Z-spreads, ending in `spreads`. Each row of `days` has a workout, a curve's lists, and its
    dirty_price, cycles_to_coupon, yield_pct and modified_duration. Its `spread`, a fraction, counts if fits_price.
    Like the tree, this takes none under -150%: close to -200%, durations and convexity grow without limit.
#}
{% macro spreads_of(days) -%}
{%- set quick_steps = 2 -%}
with_payments as (
    select *, {{ payment_lists() }}, greatest(coalesce(modified_duration, 1), 0.01) as duration from {{ days }}
),

placed as (
    select *, {{ payment_knots() }} from with_payments
),

-- The first guess is the yield less the zero rate at the duration.
step_0 as (
    select
        *,
        {{ zero_growths('log_factors') }} as growths,
        pow({{ discount_factor('duration') }}, -0.5 / duration) as mean_growth,
        if(
            dirty_price > 0,
            coalesce({{ semi_annual('yield_pct', 'coupon_frequency') }} / 100 + 2 - 2 * mean_growth, 0),
            'nan'::double
        ) as spread_0
    from placed
),

{% for n in range(quick_steps) -%}
    valued_{{ n }} as (
        select *, {{ values_at_spread('spread_' ~ n) }} as values_{{ n }} from step_{{ n }}
    ),

    step_{{ n + 1 }} as (
        select
            *,
            {{ spread_step('spread_' ~ n, 'values_' ~ n) }} as change_{{ n + 1 }},
            spread_{{ n }} + change_{{ n + 1 }} as spread_{{ n + 1 }}
        from valued_{{ n }}
    ),
{% endfor %}

-- Nearly every spread is now exact. Only the others pay for more steps.
settled as (
    select
        *,
        abs(change_{{ quick_steps }}) as last_change,
        case when last_change < 1e-5 then 0 when last_change < 1e-3 then 2 else 12 end as more_steps,
        {{ spread_after_steps('spread_' ~ quick_steps, 'more_steps') }} as spread
    from step_{{ quick_steps }}
),

spreads as (
    select
        *,
        list_sum(present_values) as price,
        abs(price / dirty_price - 1) < 1e-8 and payment_years[-1] > 1e-9 and spread > -1.5 as fits_price
    from (select *, {{ values_at_spread('spread') }} as present_values from settled)
)
{%- endmacro %}
