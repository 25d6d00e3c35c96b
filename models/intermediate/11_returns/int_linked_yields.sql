-- The analytics of floaters, and of linkers that are quoted with their inflation, on each bond-day of the due months.
{{ joins_as_written() }}

with prices as (
    select * from {{ ref('int_daily_prices') }}
    where {{ in_due_months('price_date') }}
),

segments as (
    select * from {{ ref('int_segment_terms') }}
    where (is_floating or is_quoted_indexed) and is_paying and not is_followed
        and {{ in_due_months('(rebalance_date + 1)') }}
),

linked_days as materialized (
    select segment_id, price_date, bond_id, state_id, settlement_date, dirty_price
    from ({{ bond_days('prices', 'segments') }})
)

{{ linked_yields('linked_days', ['segment_id', 'price_date']) }}
