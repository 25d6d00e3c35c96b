{# Measures that follow from a row of int_bond_analytics. #}

{# A yield that is empty for a linker, so that no average mixes real yields with others. #}
{% macro nominal(bond_day, yield_pct) -%}
    case when {{ bond_day }}.index_ratio is null then {{ yield_pct }} end
{%- endmacro %}


{# NaN marks a call whose yield did not converge. #}
{% macro yield_to_worst(bond_day) -%}
    nullif(coalesce({{ bond_day }}.lower_call_yield_pct, {{ bond_day }}.yield_pct), 'nan'::double)
{%- endmacro %}


{# A measure of the workout with the lowest yield. Empty where that yield is. #}
{% macro to_worst(bond_day, measure) -%}
    case when {{ yield_to_worst(bond_day) }} is not null then {{ measure }} end
{%- endmacro %}


{# In the last period the yield is simple interest. #}
{% macro macaulay_duration(bond_day) -%}
    {{ bond_day }}.modified_duration * case
        when {{ bond_day }}.is_last_period
        then 1 / (1 - {{ bond_day }}.yield_pct / 100 * {{ bond_day }}.modified_duration)
        else 1 + {{ bond_day }}.yield_pct / 100 / {{ bond_day }}.coupon_frequency
    end
{%- endmacro %}


{% macro average_life_days(bond_day) -%}
    ({{ bond_day }}.average_life_day - ({{ bond_day }}.settlement_date - {{ dawn() }}))
{%- endmacro %}


{# A yield in percent, put on a semi-annual basis. #}
{% macro semi_annual(yield_pct, frequency) -%}
    case
        when {{ frequency }} = 2 or {{ yield_pct }} is null then {{ yield_pct }}
        else 200 * (pow(greatest(1 + {{ yield_pct }} / 100 / {{ frequency }}, 0), {{ frequency }} / 2) - 1)
    end
{%- endmacro %}
