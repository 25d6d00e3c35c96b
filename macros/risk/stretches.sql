{#
    Curves, given as `knots` and their log `factors`, cut at those knots. The last stretch runs on. None is longer than
    half a year, so a payment finds its own by a join on its half-year, which is ten times faster than a list's lookup.
#}
{% macro curve_stretches(curves) -%}
    select
        curve_number,
        floor(2 * from_years) as half_year,
        from_years,
        if(to_years = last_years, 'infinity'::double, to_years) as end_years,
        from_factor,
        (to_factor - from_factor) / (to_years - from_years) as slope
    from (
        select
            curve_number,
            knots[-1] as last_years,
            unnest(knots[:-2]) as from_years,
            unnest(knots[2:]) as to_years,
            unnest(factors[:-2]) as from_factor,
            unnest(factors[2:]) as to_factor
        from {{ curves }}
    )
{%- endmacro %}
