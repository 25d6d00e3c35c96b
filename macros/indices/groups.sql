{# The groups that results are summed into, and each one's expression. #}
{% macro dimensions() -%}
    {{ return({
        'issuer': 'issuer_id',
        'parent': 'coalesce(equity_parent_id, issuer_id)',
        'industry': "coalesce(icb_industry, case universe when 'government' then 'GOVERNMENT' else 'NONE' end)",
        'glic': "coalesce(glic, 'NONE')",
        'quality': "coalesce(quality, case universe when 'government' then 'GOVERNMENT' else 'NR' end)",
        'maturity': 'maturity_bucket',
        'country': 'country',
        'currency': 'currency',
    }) }}
{%- endmacro %}


{# The columns that those expressions read. #}
{% macro group_columns() -%}
    {{ return([
        'issuer_id', 'equity_parent_id', 'icb_industry', 'glic', 'quality', 'maturity_bucket', 'country', 'currency',
        'universe'
    ]) }}
{%- endmacro %}


{# A row for each dimension. Joined to bonds, it lets a query for one dimension skip the others. #}
{% macro dimension_rows(groups=none) -%}
    (values ('{{ (groups or dimensions()) | join("'), ('") }}')) as dimensions (dimension)
{%- endmacro %}


{% macro group_in_dimension(groups=none) -%}
    case dimension
        {%- for name, group_id in (groups or dimensions()).items() %} when '{{ name }}' then {{ group_id }}{% endfor %}
    end
{%- endmacro %}


{# Each rating score with its notch and its letter. #}
{% macro qualities() -%}
    (select distinct score, index_quality, letter as quality from {{ stored('rating_scale') }})
{%- endmacro %}
