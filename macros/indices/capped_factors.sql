{#
    Caps the names of each index and date, and spreads the excess pro rata until none is over.

    `names` has index_id, as_of_date, name, a positive value, and cap (a fraction; null for an exempt name).
    The result adds `factor`, which multiplies the value and leaves the total unchanged.

    The names that stay under the cap all grow by one scale. Capping the k largest leaves 1 - k * cap for the
    others, which gives a trial scale; no trial exceeds the true scale and the right k reaches it, so it is
    the largest. With too few names to meet the cap, it is raised to 1 / n: they are weighted equally.
#}
{% macro capped_factors(names) -%}
    with shares as (
        select
            *,
            value / sum(value) over profile as weight,
            if(count(cap) over profile = count(*) over profile, greatest(cap, 1 / count(*) over profile), cap)
                as feasible_cap
        from {{ names }}
        window profile as (partition by index_id, as_of_date)
    ),

    trials as (
        select
            *,
            if(
                count(*) over larger = count(cap) over larger,
                (1 - coalesce(sum(feasible_cap) over larger, 0)) / sum(weight) over others,
                null
            ) as trial_scale
        from shares
        window
            by_size as (partition by index_id, as_of_date order by cap is null, weight desc, name),
            larger as (by_size rows between unbounded preceding and 1 preceding),
            others as (by_size rows between current row and unbounded following)
    )

    select
        * exclude (weight, feasible_cap, trial_scale),
        least(max(trial_scale) over (partition by index_id, as_of_date), feasible_cap / weight) as factor
    from trials
{%- endmacro %}
