-- The months that this build recalculates. A price or a curve reaches its month and the next. Anything else reaches
-- every month from the day it can be known, and the rules and the software reach them all. A month's fingerprint is the
-- sum of all that reaches it, and the month is due if that is not what the last build left.
{{ config(materialized='incremental', incremental_strategy='delete+insert', unique_key='month_end') }}

with priced as (
    select
        last_day(min(first_price_date)) as first_month,
        last_day(max(last_price_date)) as last_month
    from {{ ref('int_universe_dates') }}
),

-- The last rebalance opens a month that may have no price yet.
months as (
    select distinct calendar.month_end from {{ ref('int_calendar') }} as calendar
    inner join priced on calendar.month_end between priced.first_month and last_day(priced.last_month + 1)
),

reaches as (
    select month_end as first_month, last_day(month_end + 1) as last_month, digest
    from {{ ref('int_price_digests') }}
    union all
    select month_end as first_month, {{ never() }} as last_month, digest from {{ ref('int_fact_digests') }}
    union all
    select {{ dawn() }} as first_month, {{ never() }} as last_month, sum(digest) as digest
    from ({{ rule_and_software_digests() }})
),

fingerprints as (
    select months.month_end, sum(reaches.digest)::varchar as fingerprint
    from months
    inner join reaches on months.month_end between reaches.first_month and reaches.last_month
    group by months.month_end
)

-- A month that has left the history is due too, so that its rows are deleted.
select
    month_end,
    fingerprints.fingerprint,
    {{ 'false' if may_keep_months() else 'true' }}
    or (fingerprints.fingerprint is distinct from last_build.fingerprint) as is_due
from fingerprints
full join {{ this if is_incremental() else 'fingerprints' }} as last_build using (month_end)
