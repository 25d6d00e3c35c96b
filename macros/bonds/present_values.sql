{#
    The value at the next coupon date of a workout's payments, each multiplied by its time to a power: power 0 gives the
    price, 1 leads to duration and 2 to convexity. `rate` is the log of one plus the yield a period.
#}
{% macro present_value(kind, power, rate) -%}
    {%- if kind == 'level' -%}
        {{ level_value(power, rate, discount_factors(rate)) }}
    {%- else -%}
        {{ listed_value(power, discounted_amounts(rate)) }}
    {%- endif -%}
{%- endmacro %}


{# Over one period, over all the level coupons, and to the final payment. #}
{% macro discount_factors(rate) -%}
    {{ return({
        'one': 'exp(-' ~ rate ~ ')',
        'all': 'exp(-' ~ rate ~ ' * level_count)',
        'final': 'exp(-' ~ rate ~ ' * final_time)'
    }) }}
{%- endmacro %}


{% macro level_value(power, rate, factors) -%}
    (
        {% if power == 0 %}first_amount + {% endif -%}
        level_amount * {{ annuity(power, rate, factors['one'], factors['all']) }}
        + final_amount * {{ factors['final'] }}{{ ' * final_time' * power }}
    )
{%- endmacro %}


{# The sum of k^power v^k for k from 1 to n. Near a zero yield the closed form divides 0 by 0, so a series stands in. #}
{% macro annuity(power, rate, v, v_n) -%}
    {%- set n = 'level_count' -%}
    {%- set variance = '((' ~ n ~ ' * ' ~ n ~ ' - 1) / 12)' -%}
    {%- set mean = '((' ~ n ~ ' + 1) / 2 - ' ~ variance ~ ' * ' ~ rate ~ ')' -%}
    {%- set sum_0 = '(' ~ v ~ ' * (1 - ' ~ v_n ~ ') / (1 - ' ~ v ~ '))' -%}
    {%- set sum_1 = '((' ~ sum_0 ~ ' - ' ~ n ~ ' * ' ~ v_n ~ ' * ' ~ v ~ ') / (1 - ' ~ v ~ '))' -%}
    case
        when {{ n }} = 0 then 0
        when abs({{ n }} * {{ rate }}) < 0.01
            then {{ n }} * exp({{ rate }} * ({{ variance }} * {{ rate }} - {{ n }} - 1) / 2)
            {%- if power == 1 %} * {{ mean }}
            {%- elif power == 2 %} * ({{ mean }} * {{ mean }} + {{ variance }})
            {%- endif %}
        else
            {% if power == 0 %}{{ sum_0 }}
            {%- elif power == 1 %}{{ sum_1 }}
            {%- else %}(2 * {{ sum_1 }} - {{ sum_0 }} - {{ n }} * {{ n }} * {{ v_n }} * {{ v }}) / (1 - {{ v }})
            {%- endif %}
    end
{%- endmacro %}


{% macro discounted_amounts(rate) -%}
    list_transform(times, lambda due, place: amounts[place] * exp(-coalesce({{ rate }}, 'nan'::double) * due))
{%- endmacro %}


{% macro listed_value(power, discounted) -%}
    {%- if power == 0 -%}
        list_sum({{ discounted }})
    {%- elif power == 1 -%}
        list_inner_product({{ discounted }}, times)
    {%- else -%}
        list_inner_product({{ discounted }}, list_transform(times, lambda due: due * due))
    {%- endif -%}
{%- endmacro %}
