-- Each bond index's and blend's return over government bonds of the same risk, by month.
with closes as (
    select
        index_id,
        month_end,
        max(level_date) as level_date,
        arg_max(mtd_local_return_pct, level_date) as local_return_pct,
        arg_max(mtd_reinvestment_return_pct, level_date) as reinvestment_return_pct
    from {{ ref('int_bond_index_levels') }}
    where opening_level is not null
        and month_end in (select days.month_end from {{ ref('int_curve_days') }} as days)
    group by index_id, month_end
),

compared as (
    select
        index_id,
        closes.month_end,
        level_date,
        if(matched.coverage = 1, closes.local_return_pct, matched.bond_return_pct + closes.reinvestment_return_pct)
            as local_return_pct,
        matched.government_return_pct,
        coalesce(matched.coverage, 0) as coverage
    from closes
    left join {{ ref('int_index_matches') }} as matched using (index_id, level_date)
),

-- A blend's own cash is left out.
blends as (
    select
        legs.index_id,
        legs.month_end,
        legs.level_date,
        {% for measure in ['local_return_pct', 'government_return_pct'] -%}
            weighted_avg(compared.{{ measure }}, legs.share * nullif(compared.coverage, 0)) as {{ measure }},
        {% endfor -%}
        round(sum(legs.share * compared.coverage) / sum(legs.share), 12) as coverage
    from {{ ref('int_blend_months') }} as legs
    left join compared on legs.component_id = compared.index_id and legs.level_date = compared.level_date
    group by legs.index_id, legs.month_end, legs.level_date
    having count(compared.index_id) > 0
),

months as (
    select * from compared
    union all by name
    select * from blends
)

select
    index_id,
    month_end,
    level_date,
    local_return_pct - government_return_pct as excess_return_pct,
    government_return_pct,
    local_return_pct,
    coverage
from months
order by index_id, month_end
