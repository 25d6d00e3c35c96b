-- What each restatement that this build has measured does to each index, in basis points of the month-to-date return,
-- or of the yield for analytics.
with differences as (
    select * from {{ ref('int_bond_differences') }}
    union all by name
    select * from {{ ref('int_composite_differences') }}
),

days as (
    select effects.*, actions.cause from {{ published('effects') }} as effects
    inner join {{ published('actions') }} as actions using (restatement_id)
    where actions.is_restatement
    union all by name
    select
        restatement_id,
        cause,
        index_id,
        level_date,
        100 * sum(impact) filter (where part in {{ return_parts() + ['total'] }}) as return_bp,
        100 * arg_max(impact, abs(impact)) filter (where part in ('yield_pct', 'yield_to_worst_pct')) as yield_bp,
        sum(impact) filter (where part = 'modified_duration') as duration,
        sum(impact) filter (where part = 'presence') as presence
    from differences
    anti join {{ published('unissued') }} using (restatement_id) -- It keeps the impact that was announced.
    group by restatement_id, cause, index_id, level_date
),

sized as (
    select *, coalesce(if(cause = 'analytics', yield_bp, return_bp), 0) as size_bp from days
)

select
    restatement_id,
    index_id,
    any_value(cause) as cause,
    min(level_date) as first_date,
    max(level_date) as last_date,
    arg_min(size_bp, (-round(abs(size_bp), 6), level_date)) as impact_bp,
    coalesce(max(abs(duration)) filter (where cause = 'analytics'), 0) as duration_impact,
    min(level_date) filter (where presence < 0) as first_lost_date,
    min(level_date) filter (where presence > 0) as first_added_date,
    restatement_id in (select differences.restatement_id from differences) as is_in_results
from sized
group by restatement_id, index_id
