{# Ends for open date ranges, so that range joins need no null checks. #}
{% macro dawn() -%} date '1600-01-01' {%- endmacro %}

{% macro never() -%} date '9999-12-31' {%- endmacro %}


{# Whole calendar months from one date to another. 29 February is a year before 28 February. #}
{% macro whole_months(from_date, to_date) -%}
    (
        date_diff('month', {{ from_date }}, {{ to_date }})
        - (day({{ to_date }}) < day({{ from_date }}) and {{ to_date }} != last_day({{ to_date }}))::integer
    )
{%- endmacro %}


{% macro third_friday(month_start) -%}
    ({{ month_start }} + ((12 - isodow({{ month_start }})) % 7 + 14)::integer)
{%- endmacro %}


{# A rate for every calendar day: the latest of its key, for as long as the parameter max_rate_age_days allows. #}
{% macro carry_forward(rates, key, value) -%}
    select
        {{ key }},
        {{ value }},
        rate_date,
        rate_date + unnest(range(least(days_to_next, max_age + 1)))::integer as calendar_date
    from (
        select
            quoted.*,
            lead(quoted.rate_date) over (partition by quoted.{{ key }} order by quoted.rate_date)
            - quoted.rate_date as days_to_next,
            {{ parameter('max_rate_age_days', 'quoted.rate_date') }}::integer as max_age
        from {{ rates }} as quoted
        where quoted.{{ value }} is not null
    )
{%- endmacro %}


{% macro days_as_years(days) -%} ({{ days }}) / 365.25 {%- endmacro %}

{% macro years_between(from_date, to_date) -%} {{ days_as_years(to_date ~ ' - ' ~ from_date) }} {%- endmacro %}


{# A join condition: the bond of a row is in one of the `defaults` (rows of int_defaults) on a day. #}
{% macro in_default(row, day) -%}
    {{ row }}.bond_id = defaults.bond_id
    and {{ row }}.{{ day }} >= defaults.default_date
    and {{ row }}.{{ day }} < defaults.end_date
{%- endmacro %}
