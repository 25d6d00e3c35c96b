{#
    The measures that an index averages by market value, over its bonds that have a yield. Each is a column of
    index_analytics, and its value for a row of int_bond_analytics. A new measure needs one more line here.
#}
{% macro averaged_measures() -%}
    {{ return({
        'yield_pct': nominal('bond_days', limited_yield('bond_days.yield_pct')),
        'yield_to_worst_pct': nominal('bond_days', limited_yield(
            'if(isfinite(bond_days.lower_call_yield_pct), bond_days.lower_call_yield_pct, bond_days.yield_pct)'
        )),
        'macaulay_duration': macaulay_duration('bond_days'),
        'modified_duration': 'bond_days.modified_duration',
        'duration_to_worst':
            'if(isfinite(bond_days.lower_call_yield_pct), bond_days.call_duration, bond_days.modified_duration)',
        'convexity': 'bond_days.convexity',
        'real_yield_pct': 'if(bond_days.index_ratio is null, null, ' ~ limited_yield('bond_days.yield_pct') ~ ')',
        'discount_margin_bp': bounded_risk('discount_margin_bp', 'bond_days.discount_margin_bp'),
    }) }}
{%- endmacro %}


{# The market value that a measure is an average over: that of the bonds which have it. #}
{% macro averaged_over(measure) -%}
    {{ return({
        'yield_pct': 'nominal_value', 'yield_to_worst_pct': 'nominal_value', 'real_yield_pct': 'real_value',
        'discount_margin_bp': 'margin_value'
    }.get(measure, 'yield_value')) }}
{%- endmacro %}


{# Our rule: a yield counts only between a floor and a cap, so one distressed bond cannot swamp the rest. #}
{% macro limited_yield(yield_pct, given='yield_pct') -%}
    case
        when bond_days.{{ given }} is not null then least(
            greatest({{ semi_annual(yield_pct, 'bond_days.coupon_frequency') }}, limits.yield_floor), limits.yield_cap
        )
    end
{%- endmacro %}


{# The amounts of money in int_basket_analytics that only linkers and floaters add to. #}
{% macro linked_sums() -%}
    {{ return(['real_value', 'real_yield_pct_sum', 'margin_value', 'discount_margin_bp_sum']) }}
{%- endmacro %}


{# Its other amounts of money. #}
{% macro analytics_sums() -%}
    {%- set sums = [
        'par', 'market_value', 'paying_par', 'coupon_sum', 'life_par', 'life_sum', 'rated_value', 'quality_sum',
        'yield_value'
    ] -%}
    {%- for measure in averaged_measures() %}{% do sums.append(measure ~ '_sum') %}{% endfor -%}
    {{ return(sums | reject('in', linked_sums()) | list) }}
{%- endmacro %}
