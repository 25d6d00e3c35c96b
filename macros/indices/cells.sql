{# The columns of int_holdings that the bonds of one cell share. #}
{% macro cell_columns(industry='member_industry') -%}
    profile_id, module, country, currency, size_index, {{ industry }}, glic, cobs, maturity_bucket,
    life_band, quality_band, amount_band, maturity_band, excluded_from, universe, was_investment_grade
{%- endmacro %}


{# The highest bound that a value reaches, or -1 below them all. It passes the same filters as the value does. #}
{% macro band(value, bounds) -%}
    if({{ value }} is null, null, coalesce(list_max(list_filter({{ bounds }}, lambda bound: bound <= {{ value }})), -1))
{%- endmacro %}


{# Whether a row of `cells` passes the filters of a row of `definitions`. #}
{% macro passes_filters() -%}
    list_contains(definitions.modules, cells.module)
        and definitions.family in (cells.universe, 'mixed')
        and coalesce(definitions.was_investment_grade = cells.was_investment_grade, true)
        and not coalesce(list_has_any(definitions.lineage, cells.excluded_from), false)
    {%- for column in ['size_index', 'icb_industry', 'country', 'currency', 'glic', 'cobs'] %}
        and (definitions.{{ column }} is null or list_contains(definitions.{{ column }}, cells.{{ column }}))
    {%- endfor %}
    {%- for bound, band in [
        ('life_months', 'life_band'), ('quality_score', 'quality_band'), ('amount', 'amount_band'),
        ('maturity_day', 'maturity_band')
    ] %}
        and (definitions.min_{{ bound }} is null or cells.{{ band }} >= definitions.min_{{ bound }})
        and (definitions.max_{{ bound }} is null or cells.{{ band }} < definitions.max_{{ bound }})
    {%- endfor %}
{%- endmacro %}


{# Russell 3000 Fixed Income 5.2: value and growth split a bond's par pro rata. #}
{% macro style_share(style, value_share) -%}
    case {{ style }} when 'value' then {{ value_share }} when 'growth' then 1 - {{ value_share }} else 1 end
{%- endmacro %}
