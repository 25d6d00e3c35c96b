{# The par that may be left, or be short, after a trade of this size that was meant to sell all. #}
{% macro par_rounding(traded) -%}
    least(1, 1e-5 * abs({{ traded }}))
{%- endmacro %}


{#
    What 1 has become between two rows of int_portfolio_totals. A fund that holds nothing is flat, as an empty index is.
    One that cannot be valued has no return.
#}
{% macro step_growth(opening, closing) -%}
    case
        when {{ opening }}.is_empty then 1
        when {{ opening }}.opening_value > 0 and {{ closing }}.closing_value > 0
            then {{ closing }}.closing_value / {{ opening }}.opening_value
    end
{%- endmacro %}


{# Cariño's factor, which turns a return into its logarithm. Returns are fractions. #}
{% macro carino_factor(fund, benchmark) -%}
    case
        when abs({{ fund }} - {{ benchmark }}) < 1e-7 then 2 / (2 + {{ fund }} + {{ benchmark }})
        else ln((1 + {{ fund }}) / (1 + {{ benchmark }})) / ({{ fund }} - {{ benchmark }})
    end
{%- endmacro %}


{# The effects that a return is split into. #}
{% macro fund_effects() -%}
    {{ return(['carry', 'roll_down', 'shift', 'shape', 'spread', 'inflation', 'currency', 'trading', 'other']) }}
{%- endmacro %}


{# A fund's effects are also given bond by bond. #}
{% macro fund_dimensions() -%}
    {{ return(dict(dimensions(), bond='bond_id')) }}
{%- endmacro %}


{# The group columns of a row that is no bond. It keeps its currency. #}
{% macro groups_called(name, others=[]) -%}
    {%- for column in group_columns() + others if column != 'currency' -%}
        '{{ name }}' as {{ column }}{{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{# An average over bonds, spread over bonds and cash. It is 0 for cash alone. #}
{% macro with_cash(average, invested_share) -%}
    if({{ invested_share }} = 0, 0, {{ average }} * {{ invested_share }})
{%- endmacro %}


{#
    The last days of a row's month, quarter and year. DuckDB takes a reader's filter down through joins and sums only
    by plain columns, so these go with a fund's rows from int_portfolio_days to portfolio_effects.
#}
{% macro period_ends(relation=none) -%}
    {%- for column in ['month_end', 'quarter_end', 'year_end'] -%}
        {{ relation ~ '.' if relation }}{{ column }}{{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{% macro period_ends_of(rebalance_date) -%}
    last_day({{ rebalance_date }} + 1) as month_end,
    make_date(year(month_end), 12, 31) as year_end,
    last_day(make_date(year(month_end), 3 * quarter(month_end), 1)) as quarter_end
{%- endmacro %}


{% macro same_periods(one, other) -%}
    {%- for end in period_ends().split(', ') -%}
        {{ one }}.{{ end }} = {{ other }}.{{ end }}{{ ' and ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{# A large table with those columns. Its `column` is the `day` of int_portfolio_days. #}
{% macro with_periods(name, column, day='rebalance_date') -%}
    (
        select fund_days.*, dated.* exclude ({{ column }})
        from {{ stored(name) }} as dated
        inner join (
            select distinct {{ day }} as {{ column }}, {{ period_ends() }} from {{ stored('int_portfolio_days') }}
        ) as fund_days using ({{ column }})
    )
{%- endmacro %}


{# Whether a day is among those of a small table. They are written out, so that a view reads no other day's prices. #}
{% macro is_among(day, column, relation, condition='true') -%}
    {%- set is_stored = execute is true and load_relation(relation) is not none -%}
    {%- set query = 'select distinct ' ~ column ~ ' from ' ~ relation ~ ' where ' ~ condition ~ ' order by 1' -%}
    {%- set days = run_query(query).rows | map(attribute=0) | list if is_stored else [] -%}
    {{ day ~ " in (date '" ~ days | join("', date '") ~ "')" if days else 'false' }}
{%- endmacro %}
