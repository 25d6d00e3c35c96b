-- Whole calendar quarters and years, compounded from whole months.
with monthly_returns as (
    select * from {{ ref('index_monthly_returns') }}
),

period_types (period_type, months) as (
    values ('quarter', 3), ('year', 12)
)

select
    monthly_returns.index_id,
    period_types.period_type,
    max(monthly_returns.month_end) as period_end,
    (product(1 + monthly_returns.return_pct / 100) - 1) * 100 as return_pct
from monthly_returns
cross join period_types
group by
    monthly_returns.index_id,
    period_types.period_type,
    period_types.months,
    date_trunc(period_types.period_type, monthly_returns.month_end)
having count(*) = period_types.months
order by monthly_returns.index_id, period_types.period_type, period_end
