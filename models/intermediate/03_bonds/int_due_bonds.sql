-- Whether this build works out the bonds' payments and states again. They are kept whole, so there is one row.
with digests as (
    {{ bond_digests() }}
    union all
    select hash(bond_id, event_date, last_price) from {{ ref('int_event_prices') }}
    where pays_last_price
    union all
    select hash(last_day(min(first_price_date)), last_day(max(last_price_date))) from {{ ref('int_universe_dates') }}
),

fingerprints as (
    select {{ never() }} as month_end, sum(digest)::varchar as fingerprint from digests
)

{{ months_that_differ('bonds') }}
