{# Days from the start of a coupon period to a date. The bases are:
   actual      calendar days
   30E/360     a 31st counts as the 30th
   30/360      bond basis: the same, but an end on the 31st only when the start is the 30th or 31st
   30/360 EOM  US with the February rule: the last day of February starts as the 30th #}
{% macro days_between(basis, from_date, to_date) -%}
    {%- set february_start -%}
        ({{ basis }} = '30/360 EOM' and {{ is_end_of_february(from_date) }})
    {%- endset -%}
    case
        when {{ basis }} = 'actual' then {{ to_date }} - {{ from_date }}
        else
            360 * (year({{ to_date }}) - year({{ from_date }})) + 30 * (month({{ to_date }}) - month({{ from_date }}))
            + case
                when {{ february_start }}
                    then case when {{ is_end_of_february(to_date) }} then 0 else least(day({{ to_date }}), 30) - 30 end
                when {{ basis }} = '30E/360' or day({{ from_date }}) >= 30
                    then least(day({{ to_date }}), 30) - least(day({{ from_date }}), 30)
                else day({{ to_date }}) - day({{ from_date }})
            end
    end
{%- endmacro %}


{% macro is_end_of_february(day) -%}
    (month({{ day }}) = 2 and {{ day }} = last_day({{ day }}))
{%- endmacro %}


{# The next two read the columns anchor_date, end_of_month, coupon_frequency and period_days. #}

{# The date a number of coupon periods after (or, if negative, before) the anchor. #}
{% macro cycle_date(number) -%}
    case
        when period_days is not null then anchor_date + ({{ number }} * period_days)::integer
        when end_of_month
            then last_day(anchor_date + to_months(({{ number }} * 12 // coupon_frequency)::integer))
        else (anchor_date + to_months(({{ number }} * 12 // coupon_frequency)::integer))::date
    end
{%- endmacro %}


{# The number of the cycle date that is nearest to a date. #}
{% macro cycle_number(day) -%}
    round(coalesce(
        ({{ day }} - anchor_date) / period_days, date_diff('month', anchor_date, {{ day }}) * coupon_frequency / 12
    ))::integer
{%- endmacro %}


{#
    The day on which a coupon date is paid. It moves back from a holiday of the column payment_calendar, if that has
    one. The bond's first and last days, accrual_start_date and fixed_end_date, stand as given.
#}
{% macro paid_on(day) -%}
    coalesce(
        (
            select holidays.latest_business_day
            from {{ ref('int_business_days') }} as holidays
            where not holidays.is_business_day
                and holidays.market = payment_calendar
                and holidays.calendar_date = nullif(nullif({{ day }}, fixed_end_date), accrual_start_date)
        ),
        {{ day }}
    )
{%- endmacro %}


{# The next two read a row of int_accrual_spans, or one that carries its columns. #}

{# Accrued interest per 100 par, before taking off a coupon that has gone ex-dividend. #}
{% macro accrued_with_dividend(span, day) -%}
    (
        {{ span }}.accrued_at_start
        + {{ span }}.accrued_per_day * {{ days_between(span ~ '.day_basis', span ~ '.period_start', day) }}
    )
{%- endmacro %}


{# The time to the next coupon, in coupon periods. #}
{% macro cycles_to_coupon(span, day) -%}
    (
        {{ span }}.cycles_at_start
        - {{ days_between(span ~ '.day_basis', span ~ '.period_start', day) }} / {{ span }}.days_a_cycle
    )
{%- endmacro %}


{# Whether a row of int_bond_terms has fixed cash flows through a day, or until it matures. #}
{% macro is_fixed_through(terms, day) -%}
    (
        {{ terms }}.has_fixed_cash_flows and (
            {{ terms }}.fixed_end_date is not distinct from {{ terms }}.maturity_date
            or {{ terms }}.fixed_end_date > {{ day }}
        )
    )
{%- endmacro %}
