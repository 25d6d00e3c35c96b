{#
    Shares differences out among restatements, as the last CTEs of a model. It reads three CTEs:
    differences(index_id, level_date, on_date, part, difference, tolerance), calculated less published;
    known(restatement_id, index_id, level_date, part, impact), the shares that are on record or worked out;
    claims(restatement_id, cause, index_id, from_date, to_date, is_last_resort), where each could act.
    What is left after the known shares goes to one claim, or else to the cause `otherwise`.
    The last CTE is `shares`.
#}
{% macro attribute_differences(otherwise='unexplained') -%}
    explained as (
        select known.* from known
        semi join differences using (index_id, level_date, part)
    ),

    remainders as (
        select
            differences.*,
            differences.difference - coalesce(totals.impact, 0) as impact
        from differences
        left join (
            select index_id, level_date, part, sum(impact) as impact from explained
            group by all
        ) as totals using (index_id, level_date, part)
        where abs(differences.difference - coalesce(totals.impact, 0)) > differences.tolerance
    ),

    monthly_claims as (
        select
            claims.*,
            months.month_end,
            causes.claim_order,
            string_split(coalesce(causes.own_parts, ''), '|') as own_parts
        from claims
        inner join (select distinct index_id, last_day(on_date) as month_end from remainders) as months
            on claims.index_id = months.index_id
                and months.month_end between claims.from_date and last_day(claims.to_date)
        inner join {{ ref('restatement_causes') }} as causes on claims.cause = causes.cause
    ),

    claimed as (
        select
            coalesce(claims.restatement_id, {{ restatement_id("'" ~ otherwise ~ "'") }}) as restatement_id,
            remainders.index_id,
            remainders.level_date,
            remainders.part,
            remainders.impact
        from remainders
        left join monthly_claims as claims
            on remainders.index_id = claims.index_id
                and last_day(remainders.on_date) = claims.month_end
                and remainders.on_date between claims.from_date and claims.to_date
        qualify row_number() over (
            partition by remainders.index_id, remainders.level_date, remainders.part
            order by
                claims.is_last_resort, not list_has_any(claims.own_parts, ['all', remainders.part]),
                claims.claim_order, claims.from_date desc, claims.restatement_id
        ) = 1
    ),

    shares as (
        select
            restatement_id,
            index_id,
            level_date,
            part,
            sum(impact) as impact
        from (
            select * from explained
            union all by name
            select * from claimed
        )
        group by all
    )
{%- endmacro %}


{#
    A figure as it stands: the published one, unless something on its day is recalculated or it has never been
    published. Then it is the calculated one, less the impact of what stands.
    It reads the aliases published, calculated and verdicts.
#}
{% macro standing_value(column, part) -%}
    if(
        published.index_id is not null and not coalesce(verdicts.is_recalculated, false),
        published.{{ column }},
        coalesce(calculated.{{ column }}, 0) - coalesce(verdicts.standing_{{ part }}, 0)
    )
{%- endmacro %}


{#
    For each index and day with a difference: whether any of it is recalculated, and how much of each part
    stands.
#}
{% macro verdicts(impacts, parts) -%}
    select
        impacts.index_id,
        impacts.level_date,
        bool_or(actions.is_recalculated) as is_recalculated
        {%- for part in parts %},
            sum(impacts.impact) filter (where impacts.part = '{{ part }}' and not actions.is_recalculated)
                as standing_{{ part }}
        {%- endfor %}
    from {{ impacts }} as impacts
    inner join {{ ref('int_restatement_actions') }} as actions using (restatement_id)
    where impacts.part in ('{{ parts | join("', '") }}')
    group by all
{%- endmacro %}
