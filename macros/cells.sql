{# The columns of int_holdings that the bonds of one cell share. #}
{% macro cell_columns() -%}
    profile_id, module, country, currency, size_index, icb_industry, glic, cobs, maturity_bucket,
    life_band, quality_band, amount_band
{%- endmacro %}


{# The highest bound that a value reaches, or -1 below them all. It passes the same filters as the value does. #}
{% macro band(value, bounds) -%}
    if({{ value }} is null, null, coalesce(list_max(list_filter({{ bounds }}, lambda bound: bound <= {{ value }})), -1))
{%- endmacro %}
