-- One price for each bond-day, quoted or carried, tied to its segment. A linker's has its ratios, and a floater's its
-- accrued interest.
{{ kept_by_month('price_date') }}
{{ joins_as_written() }}

with quotes as (
    select * from {{ ref('int_quotes') }}
    where {{ in_due_months('price_date') }}
),

carried as (
    select * from {{ ref('int_carried_prices') }}
    where {{ in_due_months('price_date') }}
),

linked_days as (
    select * from {{ ref('int_linked_days') }}
    where {{ in_due_months('calendar_date') }}
),

-- Every day count adds one a day inside a month, except perhaps on its last day.
segments as (
    select
        *,
        row_number() over (order by year(rebalance_date + 1), bond_id, rebalance_date, state_start) as place,
        last_day(rebalance_date + 1) as month_end,
        {{ days_between('day_basis', 'period_start', '(rebalance_date + 1)') }} - 1 as days_at_rebalance,
        {{ days_between('day_basis', 'period_start', 'month_end') }} as days_at_month_end
    from {{ ref('int_segment_terms') }}
    where not is_followed and {{ in_due_months('(rebalance_date + 1)') }}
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
    if(
        prices.settlement_date = segments.month_end,
        segments.days_at_month_end,
        segments.days_at_rebalance + (prices.settlement_date - prices.rebalance_date)
    )::integer as days_accrued,
    linked_days.index_ratio,
    {{ price_ratio('segments', 'linked_days') }} as price_ratio,
    {{ floating_accrued('segments', 'linked_days') }} as floating_accrued
from prices
inner join segments
    on prices.bond_id = segments.bond_id
        and prices.rebalance_date = segments.rebalance_date
        and prices.settlement_date >= segments.state_start
        and prices.settlement_date < segments.state_end
left join linked_days on {{ on_linked_day('segments', 'prices.settlement_date') }}
-- By year and then by bond: a bond's history lies in few places, and so does a day.
order by segments.place
