-- A segment is the part of a holding's month that falls in one state of its bond. It holds every term of Russell 3000
-- Fixed Income Figure 1 that does not move from day to day, per 100 of beginning par. Our reading: exchanged par
-- becomes the new bond for the rest of the month. Its segments keep bond_id, and name the new bond in priced_bond_id.
{{ kept_by_month('(rebalance_date + 1)') }}

with recursive months as (
    select *, last_day(rebalance_date + 1) as last_date from {{ ref('int_bond_months') }}
    where {{ in_due_months('(rebalance_date + 1)') }}
),

{{ segments_of('months') }},

-- Numbered within the month, so that a change in one month leaves the ids of the others alone.
numbered as (
    select
        date_diff('month', {{ dawn() }}, rebalance_date) * 10000000
        + row_number() over (
            partition by rebalance_date order by priced_bond_id, state_start, is_followed, bond_id, from_date
        ) as segment_id,
        -- A later month may yet move the state's end.
        * exclude (is_floating) replace (least(state_end, last_day(rebalance_date + 1) + 1) as state_end)
    from segments
    where from_date < segments.state_end and not is_floating
),

exchanged as materialized (
    select * from numbered
    where (bond_id, rebalance_date) in (select (followed.bond_id, followed.rebalance_date) from followed)
),

-- The day on which each bond of a holding was received, and the day from which none of it is left.
lots as (
    select
        bond_id,
        rebalance_date,
        is_followed,
        from_date,
        priced_bond_id,
        min(if(par_factor = 0, state_start, {{ never() }})) as gone_date
    from exchanged
    group by bond_id, rebalance_date, is_followed, from_date, priced_bond_id
),

-- A holding counts as one bond: the one it began as or, once none of that is left, the next that it became.
counted as (
    select
        *,
        max(gone_date) over (
            partition by bond_id, rebalance_date order by is_followed, from_date, priced_bond_id
            rows between unbounded preceding and 1 preceding
        ) as counted_from
    from lots
),

links as (
    select
        exchanged.segment_id,
        priced.segment_id as priced_segment_id,
        counted.counted_from
    from exchanged
    inner join counted using (bond_id, rebalance_date, is_followed, from_date, priced_bond_id)
    inner join numbered as priced
        on exchanged.state_id = priced.state_id
            and exchanged.rebalance_date = priced.rebalance_date
            and not priced.is_followed
    where exchanged.is_followed
)

select
    numbered.*,
    -- The priced bond's own segment, whose prices this one uses.
    coalesce(links.priced_segment_id, numbered.segment_id) as priced_segment_id,
    coalesce(links.counted_from, {{ dawn() }}) as counted_from
from numbered
left join links on numbered.segment_id = links.segment_id
order by year(numbered.rebalance_date + 1), numbered.priced_bond_id, numbered.rebalance_date
