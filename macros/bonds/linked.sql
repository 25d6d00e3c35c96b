{#
    A number rounded as issuers round: half up, or down. With empty `places` it stays as it is. The nudge keeps a tie
    that a double falls just short of.
#}
{% macro rounded(value, places, is_down='false') -%}
    case
        when {{ places }} is null then {{ value }}
        else floor(({{ value }}) * pow(10, {{ places }}) * (1 + 4e-15) + if({{ is_down }}, 0, 0.5)) / pow(10, {{ places }})
    end
{%- endmacro %}


{# A fixing plus the column margin_pct, between floor_pct and cap_pct. #}
{% macro floating_rate(fixing_pct) -%}
    case when {{ fixing_pct }} is not null then least(greatest({{ fixing_pct }} + margin_pct, floor_pct), cap_pct) end
{%- endmacro %}


{#
    A query for the analytics of the bonds that have no workout: floaters, and linkers that are quoted with their
    inflation. `days` has the `key`, with bond_id, state_id, settlement_date and dirty_price.
#}
{% macro linked_yields(days, key) -%}
    select * from ({{ floater_yields(days, key) }})
    union all by name
    select * from ({{ indexed_quote_yields(days, key) }})
{%- endmacro %}


{#
    31 CFR 356, appendix B: later coupons pay today's fixing plus the margin, and each period is discounted as simple
    interest at today's fixing plus the discount margin. Their sum is the yield. Duration runs to the next reset.
#}
{% macro floater_yields(days, key) -%}
    {%- set steps = 5 -%}
    with step_0 as (
        select
            {% for column in key %}days.{{ column }}, {% endfor %}
            days.dirty_price,
            exits.* exclude (state_id),
            states.coupon_frequency,
            floating.fixing_pct,
            floating.coupon_rate,
            floating.projected_rate,
            states.days_a_cycle * states.coupon_frequency as days_a_year,
            (
                {{ days_between('states.day_basis', 'states.period_start', 'exits.payment_date') }}
                - {{ days_between('states.day_basis', 'states.period_start', 'days.settlement_date') }}
            ) / days_a_year as first_years,
            floating.accrued + floating.coupon_rate * (
                first_years - greatest(states.period_start - days.settlement_date, 0) / days_a_year
            ) as first_amount,
            least(floating.days_to_reset / days_a_year, first_years) as reset_years,
            greatest(floating.projected_rate / 100, 1e-4) as rate_0
        from {{ days }} as days
        inner join {{ ref('int_floating_exits') }} as exits on days.state_id = exits.state_id
        inner join (select * from {{ ref('int_bond_states') }} where is_floating) as states
            on days.state_id = states.state_id
        inner join {{ ref('int_floating_days') }} as floating
            on days.bond_id = floating.bond_id and days.settlement_date = floating.calendar_date
        where days.dirty_price > 0 and first_years > 0
    ),

    {#- The later periods' discount factors multiply to `last`, to second order in their uneven lengths. #}
    {% for n in range(steps) -%}
        {%- set rate = 'rate_' ~ n -%}
        discounted_{{ n }} as (
            select
                *,
                1 + {{ rate }} * mean_years as growth_{{ n }},
                exp(later_count * (
                    years_variance * {{ rate }} * {{ rate }} / (2 * growth_{{ n }} * growth_{{ n }}) - ln(growth_{{ n }})
                )) as last_{{ n }}
            from step_{{ n }}
        ),

        valued_{{ n }} as (
            select
                *,
                if(abs({{ rate }}) < 1e-9, later_count * mean_years, (1 - last_{{ n }}) / {{ rate }}) as annuity_{{ n }},
                later_count * mean_years * last_{{ n }} / growth_{{ n }} as slope_{{ n }},
                first_amount + exit_price * last_{{ n }} + projected_rate * annuity_{{ n }} as value_{{ n }}
            from discounted_{{ n }}
        ),

        timed_{{ n }} as (
            select
                *,
                first_years / (1 + {{ rate }} * first_years) + (exit_price * slope_{{ n }} + projected_rate * if(
                    abs({{ rate }}) < 1e-5,
                    later_count * (later_count + 1) * mean_years * mean_years / 2,
                    (annuity_{{ n }} - slope_{{ n }}) / {{ rate }}
                )) / value_{{ n }} as duration_{{ n }},
                ln(greatest(value_{{ n }} / (1 + {{ rate }} * first_years) / dirty_price, 1e-300)) as miss_{{ n }}
            from valued_{{ n }}
        ),

        step_{{ n + 1 }} as (
            select
                *,
                greatest({{ rate }} + miss_{{ n }} / duration_{{ n }}, -0.9 / greatest(mean_years, first_years))
                    as rate_{{ n + 1 }}
            from timed_{{ n }}
        ),
    {% endfor %}

    solved as (
        select *, if(abs(miss_{{ steps - 1 }}) < 1e-5, rate_{{ steps }}, null) as rate from step_{{ steps }}
    )

    select
        {{ key | join(', ') }},
        exit_date,
        coupon_frequency,
        true as is_last_period,
        100 * rate as yield_pct,
        reset_years / (1 + rate * reset_years) as modified_duration,
        2 * modified_duration * modified_duration as convexity,
        100 * (100 * rate - fixing_pct) as discount_margin_bp,
        if(rate is null, null, duration_{{ steps - 1 }}) as margin_duration,
        coupon_rate as floating_rate
    from solved
{%- endmacro %}


{# The yield of int_projected_payments in money, less the inflation that they assume. #}
{% macro indexed_quote_yields(days, key) -%}
    with projected as (
        select
            {% for column in key %}days.{{ column }}, {% endfor %}
            days.dirty_price,
            states.coupon_frequency,
            {{ cycles_to_coupon('states', 'days.settlement_date') }} as cycles_to_coupon,
            payments.exit_date,
            payments.times,
            [payments.amounts[1] - states.ex_dividend_coupon] || payments.amounts[2:] as amounts,
            list_sum(payments.amounts) as total_amount,
            list_inner_product(payments.amounts, payments.times) / total_amount as mean_time,
            pow(1 + payments.assumed_inflation_pct / 100, 1 / states.coupon_frequency) as inflation,
            false as is_last_period,
            0 as final_time,
            0 as final_amount
        from {{ days }} as days
        inner join (select * from {{ ref('int_bond_states') }} where is_quoted_indexed and is_paying) as states
            on days.state_id = states.state_id
        asof inner join {{ ref('int_projected_payments') }} as payments
            on days.bond_id = payments.bond_id and days.settlement_date >= payments.from_date
    )

    select
        {{ key | join(', ') }},
        exit_date,
        coupon_frequency,
        is_last_period,
        100 * coupon_frequency * (growth / inflation - 1) as yield_pct,
        modified_duration * inflation as modified_duration,
        convexity * inflation * inflation as convexity
    from {{ solve_yields('projected', 'listed') }}
{%- endmacro %}


{#
    A join condition for `linked_days`, rows of int_linked_days, to a state of a bond on a day. The key of any other bond
    is empty, so it is not looked up. The two macros after it read the result, and are empty on a day that has no row.
#}
{% macro on_linked_day(state, day) -%}
    case when {{ state }}.is_linker or {{ state }}.is_floating then {{ state }}.bond_id end = linked_days.bond_id
    and {{ day }} = linked_days.calendar_date
{%- endmacro %}


{% macro price_ratio(state, linked_day) -%}
    coalesce({{ linked_day }}.price_ratio, case when not ({{ state }}.is_linker and {{ state }}.is_paying) then 1 end)
{%- endmacro %}


{% macro floating_accrued(state, linked_day) -%}
    case when {{ state }}.is_floating and {{ state }}.is_paying then {{ linked_day }}.floating_accrued else 0 end
{%- endmacro %}
