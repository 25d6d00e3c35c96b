{#
    A yield in percent as its market quotes it, from a row of int_bond_analytics and the bond's row, if it has one,
    of int_local_yield_terms. The seed yield_conventions names the method:

    simple           a discount as simple interest over the days to maturity
    investment_rate  31 CFR 356, appendix B: simple up to half a year, and compounded once beyond it
    japanese_simple  the coupon plus a year's share of the gain to maturity, over the clean price
    period_rate      the rate of one coupon period, scaled from the period's days to days_a_year
    annual           compounded once a year; none where that overflows, as for a price of 10 a day before maturity
#}
{% macro local_yield(bond_day, terms) -%}
    {%- set settles, price = bond_day ~ '.settlement_date', bond_day ~ '.clean_price' -%}
    {%- set days = '(' ~ terms ~ '.maturity_date - ' ~ settles ~ ')' -%}
    {%- set gain = '(' ~ terms ~ '.redemption_price / ' ~ price ~ ' - 1)' -%}
    {%- set period_rate = '(' ~ bond_day ~ '.yield_pct / 100 / ' ~ bond_day ~ '.coupon_frequency)' -%}
    {#- In the last period: what a unit of the dirty price grows to, and in how many years. -#}
    {%- set growth = '(1 / (1 - ' ~ bond_day ~ '.yield_pct / 100 * ' ~ bond_day ~ '.modified_duration))' -%}
    {%- set years = '(' ~ bond_day ~ '.modified_duration * ' ~ growth ~ ')' -%}
    {%- set year_on = '(' ~ settles ~ ' + interval 1 year)::date' -%}
    case
        when {{ bond_day }}.yield_pct is null or {{ terms }}.method is null then {{ bond_day }}.yield_pct
        when {{ terms }}.method = 'simple' then 100 * {{ gain }} * {{ terms }}.days_a_year / {{ days }}
        when {{ terms }}.method = 'investment_rate'
            then 100 * {{ investment_rate(gain, days ~ ' / (' ~ year_on ~ ' - ' ~ settles ~ ')') }}
        {#- From a year to maturity upwards, 29 February is not counted. #}
        when {{ terms }}.method = 'japanese_simple'
            then 100 * ({{ terms }}.coupon_rate / {{ price }} + {{ gain }} * {{ terms }}.days_a_year / case
                when {{ terms }}.maturity_date < {{ year_on }} then {{ days }}
                else {{ no_leap_day_number(terms ~ '.maturity_date') }} - {{ no_leap_day_number(settles) }}
            end)
        when {{ terms }}.method = 'period_rate'
            then 100 * {{ terms }}.days_a_year * case
                when {{ bond_day }}.is_last_period and {{ bond_day }}.exit_date = {{ terms }}.maturity_date
                    then ({{ growth }} - 1) / {{ days }}
                else {{ period_rate }} / {{ terms }}.period_days
            end
        when {{ terms }}.method = 'annual'
            then nullif(100 * (case
                when {{ bond_day }}.is_last_period then pow({{ growth }}, 1 / {{ years }})
                else pow(1 + {{ period_rate }}, {{ bond_day }}.coupon_frequency)
            end - 1), 'infinity'::double)
    end
{%- endmacro %}


{# The rate i for which (1 + i / 2) * (1 + i * (years - 1 / 2)) = 1 + gain. Up to half a year, gain / years. #}
{% macro investment_rate(gain, years) -%}
    (
        2 * {{ gain }}
        / ({{ years }} + sqrt(greatest(pow({{ years }}, 2) + greatest(2 * {{ years }} - 1, 0) * {{ gain }}, 0)))
    )
{%- endmacro %}


{# A date's number in a calendar that has no 29 February. That day counts as the 28th. #}
{% macro no_leap_day_number(day) -%}
    (
        365 * year({{ day }}) + dayofyear({{ day }})
        - (dayofyear({{ day }}) >= 60 and dayofyear(make_date(year({{ day }}), 12, 31)) = 366)::integer
    )
{%- endmacro %}
