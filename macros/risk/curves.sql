{#
    Our reading of a curve. Par yields are put on half-years and bootstrapped, and one under six months is simple
    interest. Discount factors are log-linear between the knots. Every move is of the par curve.
#}

{#
    A query for each curve that rows of int_curve_days use: its currency and curve_date, and lists of knot_years,
    log_factors and the par_yields that they imply. Knots off the half-years are also in odd_years.
#}
{% macro curves_of(days) -%}
    -- A curve runs a step past its last tenor and the last key rate. From there on it is a straight line.
    with used as (
        select
            currency,
            curve_date,
            kind,
            ceil(2 * greatest(max(longest_tenor), {{ key_tenors().values() | max }}))::integer + 1 as half_year_count
        from {{ days }}
        group by currency, curve_date, kind
    ),

    points as (
        select given.* from {{ ref('stg_curves') }} as given
        semi join used using (currency, curve_date)
    ),

    half_years as (
        select currency, curve_date, unnest(range(1, half_year_count + 1)) / 2 as years from used
        where kind = 'par'
    ),

    par_yields as (
        {{ interpolated('half_years', 'points', 'rate') }}
    ),

    zero_factors as (
        select currency, curve_date, tenor_years, -rate / 100 * tenor_years as log_factor from points
        where kind = 'zero'
        union all
        select currency, curve_date, unnest([0, 200]), unnest([0, -arg_max(rate, tenor_years) / 100 * 200])
        from points
        where kind = 'zero'
        group by currency, curve_date
    ),

    zero_knots as (
        select currency, curve_date, unnest(range(1, half_year_count + 1)) / 2 as years from used
        where kind = 'zero'
        union
        select currency, curve_date, tenor_years as years from points
        where kind = 'zero'
    ),

    knots as (
        select currency, curve_date, years, ln(greatest(discount_factor, 1e-300)) as log_factor
        from ({{ bootstrapped('par_yields', 'value', 'currency, curve_date') }})
        union all
        select currency, curve_date, tenor_years, {{ bill_log_factor('rate', 'tenor_years') }} from points
        where kind = 'par' and tenor_years < 0.5
        union all
        select currency, curve_date, years, value
        from ({{ interpolated(
            'zero_knots', '(select *, null as source_file, null as source_row from zero_factors)', 'log_factor'
        ) }})
    ),

    implied as (
        select
            *,
            case
                when years < 0.5 then 100 * (exp(-log_factor) - 1) / years
                when {{ is_half_year('years') }}
                    then 200 * (1 - exp(log_factor)) / sum(if({{ is_half_year('years') }}, exp(log_factor), 0))
                        over (partition by currency, curve_date order by years)
            end as par_yield
        from knots
    )

    select
        currency,
        curve_date,
        [0] || list(years order by years) as knot_years,
        list_filter(knot_years, lambda knot: not {{ is_half_year('knot') }}) as odd_years,
        [0] || list(log_factor order by years) as log_factors,
        [0] || list(par_yield order by years) as par_yields
    from implied
    group by currency, curve_date
{%- endmacro %}


{#
    A query that adds moved_factors to each row of `moves`: the log_factors of its curve, a row of curves_of, once its
    par yields have moved by `shift`. That is in percent, and may read the row and the term, `years`. `key` tells the
    rows apart. A move that leaves no discount factor gives NaN.
#}
{% macro moved_curves(moves, key, shift) -%}
    {%- set half_year = 'ceil(2 * years)::bigint' -%}
    with shifted as (
        select *, list_transform(knot_years, lambda years, n: par_yields[n] + ({{ shift }})) as moved_yields
        from {{ moves }}
    ),

    half_years as (
        select * from (
            select {{ key }}, unnest(knot_years) as years, unnest(log_factors) as was, unnest(moved_yields) as par_yield
            from shifted
        )
        where years > 0 and {{ is_half_year('years') }}
    ),

    changes as (
        select
            {{ key }},
            [0] || list(ln(if(discount_factor > 0, discount_factor, 'nan'::double)) - was order by years) as change
        from ({{ bootstrapped('half_years', 'par_yield', key) }})
        group by {{ key }}
    )

    select
        * exclude (moved_yields, change),
        list_transform(knot_years, lambda years, n: if(
            years < 0.5,
            {{ bill_log_factor('moved_yields[n]', 'years') }},
            log_factors[n] + {{ between_knots('change', half_year, '(2 * years + 1 - ' ~ half_year ~ ')') }}
        )) as moved_factors
    from shifted
    inner join changes using ({{ key }})
{%- endmacro %}


{% macro bill_log_factor(yield_pct, years) -%}
    -ln(1 + {{ yield_pct }} / 100 * {{ years }})
{%- endmacro %}


{% macro is_half_year(years) -%}
    (2 * {{ years }} = round(2 * {{ years }}))
{%- endmacro %}


{# The par yields of a row of curves_of at the key rates' terms, as a list. #}
{% macro key_par_yields(curve) -%}
    list_filter({{ curve }}.par_yields, lambda par_yield, n: {{ curve }}.knot_years[n] in (
        {{- key_tenors().values() | join(', ') -}}
    ))
{%- endmacro %}


{# The move of the par yield at `years`, in percent, by move_number: all up, all down, and then each key's triangle. #}
{% macro risk_moves(key_move) -%}
    [
        100 * move, -100 * move,
        {%- for tenor in key_tenors().values() %}
            {{ key_move }} * greatest(0, least(
                {{ 1 if loop.first else '(years - %s) / %s' % (loop.previtem, tenor - loop.previtem) }},
                {{ 1 if loop.last else '(%s - years) / %s' % (loop.nextitem, loop.nextitem - tenor) }}
            )){{ ',' if not loop.last }}
        {%- endfor %}
    ][move_number]
{%- endmacro %}
