-- What each index that sets a tilt holds, by country and maturity bucket: the grain of every tilt.
{{ kept_by_month('as_of_date') }}

with definitions as (
    select * from {{ ref('int_index_definitions') }}
    where index_id = tilt_index_id
),

holdings as (
    select * from {{ ref('int_weighting_holdings') }}
    where {{ in_due_months('as_of_date') }}
)

select
    holdings.index_id,
    definitions.weighting,
    holdings.as_of_date,
    holdings.rebalance_date,
    holdings.country,
    holdings.maturity_bucket,
    sum(holdings.value) as value
from holdings
inner join definitions on holdings.index_id = definitions.index_id
group by all
