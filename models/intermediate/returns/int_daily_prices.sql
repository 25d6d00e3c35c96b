-- One price for each bond-day, quoted or carried, tied to its segment.
{{ joins_as_written() }}

with quotes as (
    select * from {{ ref('int_quotes') }}
),

carried as (
    select * from {{ ref('int_carried_prices') }}
),

segments as (
    select * from {{ ref('int_segment_terms') }}
),

prices as (
    select
        bond_id,
        previous_month_end as rebalance_date,
        price_date,
        settlement_date,
        price_date as quote_date,
        clean_price,
        priority
    from quotes
    union all by name
    select * from carried
)

select
    segments.segment_id,
    prices.price_date,
    prices.settlement_date,
    prices.quote_date,
    prices.clean_price,
    prices.priority,
    ({{ days_between('segments.day_basis', 'segments.period_start', 'prices.settlement_date') }})::integer
        as days_accrued
from prices
inner join segments
    on prices.bond_id = segments.bond_id
        and prices.rebalance_date = segments.rebalance_date
        and prices.settlement_date >= segments.state_start
        and prices.settlement_date < segments.state_end
-- By month and then by bond: later sums then work on one month at a time, and a bond's history is quick to find.
order by segments.segment_id
