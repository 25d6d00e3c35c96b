{#
    Yield, duration and convexity from a price. The solver works on `rate`, the log of one plus the yield a period,
    and takes Newton steps on the log of the price. That function is convex and nearly straight, so the steps converge
    from any start, for negative and distressed yields too.

    A workout (int_workouts) is of one of two kinds. A `level` one is priced in closed form, and a `listed` one from its
    lists of times and amounts.
#}

{#
    Adds yield_pct, modified_duration and convexity to a relation that has a workout's columns and
    clean_price, dirty_price and cycles_to_coupon. All three are null unless the yield has converged.
#}
{% macro solve_yields(relation, kind) -%}
    {%- set quick_steps = 2 if kind == 'level' else 3 -%}
    (
        with guess as (
            select *, if(is_last_period, 0, {{ first_guess(kind) }}) as rate_0 from {{ relation }}
        ),

        {% for step in range(quick_steps) -%}
            values_{{ step }} as (
                {{ with_present_values('guess' if loop.first else 'step_' ~ (step - 1), kind, step, 1) }}
            ),

            step_{{ step }} as (
                select
                    *,
                    rate_{{ step }} + if(
                        is_last_period, 0, {{ newton_step('rate_' ~ step, 'value_0_' ~ step, 'value_1_' ~ step) }}
                    ) as rate_{{ step + 1 }}
                from values_{{ step }}
            ),
        {% endfor %}

        {#- Nearly every bond is now within one step. Only the others pay for more. #}
        settled as (
            select
                *,
                if(
                    abs(rate_{{ quick_steps }} - rate_{{ quick_steps - 1 }}) > 3e-5,
                    list_reduce(
                        range(if(abs(rate_{{ quick_steps }} - rate_{{ quick_steps - 1 }}) > 1e-3, 12, 2)),
                        lambda rate, step: rate
                        + {{ newton_step('rate', present_value(kind, 0, 'rate'), present_value(kind, 1, 'rate')) }},
                        rate_{{ quick_steps }}
                    ),
                    rate_{{ quick_steps }}
                ) as rate_last
            from step_{{ quick_steps - 1 }}
        ),

        values_last as ({{ with_present_values('settled', kind, 'last', 2) }}),

        moments as (
            select
                *,
                {{ newton_step('rate_last', 'value_0_last', 'value_1_last') }} as last_step,
                value_1_last / value_0_last as time_after_coupon,
                value_2_last / value_0_last - time_after_coupon * time_after_coupon as time_variance
            from values_last
        ),

        {#- In its last period a bond's yield is simple interest. #}
        measures as (
            select
                *,
                if(
                    is_last_period,
                    cycles_to_coupon + final_time,
                    cycles_to_coupon + time_after_coupon - time_variance * last_step
                ) as periods,
                case
                    when dirty_price <= 0 then null
                    when is_last_period then if(cycles_to_coupon + final_time > 1e-9, final_amount / dirty_price, null)
                    when abs(last_step) < 1e-7 and rate_last < 100 then exp(rate_last + last_step)
                end as growth
            from moments
        )

        select
            *,
            100 * coupon_frequency * (growth - 1) / if(is_last_period, periods, 1) as yield_pct,
            periods / coupon_frequency / growth as modified_duration,
            (periods * periods + if(is_last_period, periods * periods, periods + time_variance))
            / (coupon_frequency * growth * coupon_frequency * growth) as convexity
        from measures
    )
{%- endmacro %}


{% macro first_guess(kind) -%}
    {%- if kind == 'level' -%}
        ln(greatest(
            1 + (level_amount + (exit_price - clean_price) / greatest(cycles_to_coupon + final_time, 0.01))
            / (0.6 * clean_price + 0.4 * exit_price),
            0.1
        ))
    {%- else -%}
        ln(total_amount / greatest(dirty_price, 0.01)) / (cycles_to_coupon + mean_time)
    {%- endif -%}
{%- endmacro %}


{% macro newton_step(rate, value, timed_value) -%}
    (ln(greatest({{ value }} / dirty_price, 1e-300)) - {{ rate }} * cycles_to_coupon)
    / (cycles_to_coupon + {{ timed_value }} / {{ value }})
{%- endmacro %}


{# Adds value_0_<step> to value_<max_power>_<step>: present_value at rate_<step>, with each exponential taken once. #}
{% macro with_present_values(relation, kind, step, max_power) -%}
    {%- set rate = 'rate_' ~ step -%}
    {%- if kind == 'level' -%}
        {%- set factors = {'one': 'one_' ~ step, 'all': 'all_' ~ step, 'final': 'final_' ~ step} -%}
        select
            *
            {%- for power in range(max_power + 1) %},
                {{ level_value(power, rate, factors) }} as value_{{ power }}_{{ step }}
            {%- endfor %}
        from (
            select
                *
                {%- for name, expression in discount_factors(rate).items() %},
                    {{ expression }} as {{ factors[name] }}
                {%- endfor %}
            from {{ relation }}
        )
    {%- else -%}
        select
            *
            {%- for power in range(max_power + 1) %},
                {{ listed_value(power, 'factors_' ~ step) }} as value_{{ power }}_{{ step }}
            {%- endfor %}
        from (select *, {{ discounted_amounts(rate) }} as factors_{{ step }} from {{ relation }})
    {%- endif -%}
{%- endmacro %}
