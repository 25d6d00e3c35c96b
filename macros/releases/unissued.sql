{#
    Version 0.2.0 could keep a month that a correction had changed. Its release then called the correction recalculated,
    and reissued nothing. Such a restatement is issued again, with its figures, by the first build that finds them.
#}

{# The indices and days of each restatement that no release has shown, unless someone decided that those days stand. #}
{% macro unissued_restatements() -%}
    with restatements as (
        select * from {{ published('restatements') }}
    ),

    spans as (
        select indices.* exclude (release_number), restatements.* exclude (restatement_id, impact_bp)
        from {{ published('restatement_indices') }} as indices
        inner join restatements using (restatement_id)
    ),

    claimed as (
        select * from spans
        semi join (select * from {{ published('releases') }} where product_version = '0.2.0') using (release_number)
        where status = 'recalculated' and cause != 'analytics'
    ),

    issues as (
        select * from {{ published('level_history') }}
        where index_id in (select index_id from claimed)
    ),

    settled as (
        select later.index_id, later.level_date as first_date, later.level_date as last_date, later.release_number
        from issues as later
        inner join issues as earlier
            on later.index_id = earlier.index_id and later.level_date = earlier.level_date
                and later.release_number = earlier.superseded_in
        where {{ is_other('total', 'later.mtd_return_pct', 'earlier.mtd_return_pct') }}
        union all
        select index_id, first_date, last_date, release_number from spans
        where cause = 'unexplained' and status = 'stands'
    ),

    -- A composite only follows its components.
    unshown as (
        select restatement_id from claimed
        semi join (select * from {{ published('spans') }} where family != 'composite') using (index_id)
        anti join settled
            on claimed.index_id = settled.index_id and claimed.release_number <= settled.release_number
                and claimed.first_date <= settled.last_date and claimed.last_date >= settled.first_date
        where abs(claimed.impact_bp) > 1e-5
    )

    select restatement_id, cause, index_id, first_date, last_date, impact_bp, release_number from claimed
    semi join unshown using (restatement_id)
{%- endmacro %}


{#
    Which unissued restatement explains a difference that is put down to software, and is not yet decided. It must have
    been found after the restatement, and be no larger than the impact that was announced for that index and day.
#}
{% macro explained_by_unissued(impacts) -%}
    with unexplained as (
        select
            impacts.restatement_id, impacts.index_id, impacts.level_date,
            any_value(coalesce(known.release_number, {{ next_release() }})) as found_in,
            100 * sum(if(impacts.part in {{ return_parts() + ['total'] }}, impacts.impact, 0)) as return_bp
        from {{ impacts }} as impacts
        left join {{ published('restatements') }} as known on impacts.restatement_id = known.restatement_id
        where impacts.cause = 'unexplained' and known.status is distinct from 'stands'
        group by impacts.restatement_id, impacts.index_id, impacts.level_date
    )

    select
        unexplained.restatement_id, unexplained.index_id, unexplained.level_date,
        min(unissued.restatement_id) as true_id, arg_min(unissued.cause, unissued.restatement_id) as true_cause
    from unexplained
    inner join {{ published('unissued') }} as unissued
        on unexplained.index_id = unissued.index_id and unexplained.found_in > unissued.release_number
            and unexplained.level_date between unissued.first_date and unissued.last_date
    group by unexplained.restatement_id, unexplained.index_id, unexplained.level_date, unexplained.return_bp
    -- Two impacts on one day add up only roughly.
    having abs(unexplained.return_bp) <= 1.05 * sum(abs(unissued.impact_bp)) + 1e-5
{%- endmacro %}
