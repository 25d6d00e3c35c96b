{# The parts of a bond index's return. The results have the last in their last columns. #}
{% macro return_parts() -%}
    {{ return(['price', 'coupon', 'principal', 'reinvestment', 'currency', 'inflation']) }}
{%- endmacro %}


{# Adds up measures by basket and day into legs, through the CTE leg_baskets. A tilt scales all but the count. #}
{% macro sum_into_legs(baskets, measures) -%}
    select
        leg_baskets.leg_id,
        baskets.price_date
        {%- for measure in measures %},
            sum(baskets.{{ measure }}{{ ' * leg_baskets.tilt_factor' if measure != 'bond_count' }}) as {{ measure }}
        {%- endfor %}
    from {{ baskets }} as baskets
    inner join leg_baskets
        on baskets.rebalance_date = leg_baskets.as_of_date and baskets.basket_id = leg_baskets.basket_id
    group by leg_baskets.leg_id, baskets.price_date
{%- endmacro %}


{# What exchange rates add to a closing value, in the base currency. It reads unhedged_value and a leg's three rates. #}
{% macro currency_gain(closing_value) -%}
    ({{ closing_value }} * (hedge_rate - opening_rate) + unhedged_value * (closing_rate - hedge_rate))
{%- endmacro %}


{# The next two read a row of int_workouts, with the opening yield a period as period_yield and its log as rate. #}
{% macro value_at_coupon() -%}
    case
        when is_level then {{ present_value('level', 0, 'rate') }}
        when rate is not null then {{ present_value('listed', 0, 'rate') }}
    end
{%- endmacro %}


{# The part of a price that a hedge leaves exposed: what it has gained over the price at an unchanged yield. #}
{% macro unhedged_price() -%}
    (clean_price - coalesce(
        if(
            is_last_period,
            final_amount / (1 + period_yield * (cycles_to_coupon + final_time)),
            value_at_coupon * exp(-rate * cycles_to_coupon)
        ) - accrued,
        opening_price
    ))
{%- endmacro %}
