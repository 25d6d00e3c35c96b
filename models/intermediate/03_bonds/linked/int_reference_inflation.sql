-- 31 CFR 356, appendix B, and its like: a day's reference level lies between the figures of two earlier months. It is
-- empty if the input lacks one of them, and lacks_month says which.
with inflation as (
    select * from {{ ref('int_inflation') }}
),

-- A base may need the day on which interest starts, and a coupon's ratio a day that is still to come.
spans as (
    select
        linkers.reference_id,
        linkers.inflation_id,
        linkers.method,
        linkers.lag_months,
        linkers.start_day,
        linkers.reference_places,
        min(least(lives.first_date, if(linkers.base_inflation is null, terms.accrual_start_date, null))) as first_date,
        max(greatest(lives.last_date, terms.accrual_start_date)) + 400 as last_date
    from {{ ref('int_linker_terms') }} as linkers
    inner join {{ ref('int_linked_lives') }} as lives using (bond_id)
    inner join {{ ref('int_bond_terms') }} as terms using (bond_id)
    group by all
),

days as (
    select *, first_date + unnest(range(last_date - first_date + 1))::integer as calendar_date from spans
),

placed as (
    select
        *,
        date_trunc('month', calendar_date - (start_day - 1))::date as day_month,
        (day_month - to_months(lag_months))::date as first_month,
        (first_month + interval 1 month)::date as second_month,
        calendar_date - day_month - (start_day - 1) as days_past,
        case method
            when 'daily' then days_past / day(last_day(day_month))
            when 'daily_30' then least(days_past, 29) / 30
            else 0
        end as second_share
    from days
)

select
    placed.reference_id,
    placed.calendar_date,
    placed.first_month,
    placed.second_month,
    placed.second_share,
    earlier.level as first_level,
    if(placed.second_share = 0, null, later.level) as second_level,
    {{ rounded(
        'first_level + if(placed.second_share = 0, 0, placed.second_share * (second_level - first_level))',
        'placed.reference_places'
    ) }} as reference_level,
    case
        when first_level is null then placed.first_month
        when reference_level is null then placed.second_month
    end as lacks_month
from placed
left join inflation as earlier on placed.inflation_id = earlier.inflation_id and placed.first_month = earlier.month
left join inflation as later on placed.inflation_id = later.inflation_id and placed.second_month = later.month
