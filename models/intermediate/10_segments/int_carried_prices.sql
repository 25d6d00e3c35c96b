-- Russell 3000 Fixed Income 6.2.1: on a day without a price, such as a local holiday, a constituent keeps its last.
-- So does a bond on the day it joins. Our reading: the new bond of an exchange takes the old one's until it has one.
{{ kept_by_month('price_date') }}
{{ joins_as_written() }}

with months as (
    select * from {{ ref('int_bond_months') }}
    where {{ in_due_months('(rebalance_date + 1)') }}
),

terms as (
    select * from {{ ref('int_bond_terms') }}
),

quotes as (
    select * from {{ ref('int_quotes') }}
    where {{ in_due_months('price_date') }}
),

predecessors as (
    select * from {{ ref('int_predecessors') }}
),

days as (
    select
        universe_dates.universe,
        calendar.previous_month_end as rebalance_date,
        calendar.calendar_date as price_date,
        calendar.settlement_date,
        calendar.settlement_date = calendar.month_end as is_rebalance_day
    from {{ ref('int_calendar') }} as calendar
    inner join {{ ref('int_universe_dates') }} as universe_dates
        on calendar.calendar_date between universe_dates.first_price_date and universe_dates.last_price_date
    where calendar.is_calculation_day
),

gaps as materialized (
    select
        months.*,
        days.price_date,
        days.settlement_date
    from months
    inner join terms on months.bond_id = terms.bond_id
    inner join days on terms.universe = days.universe and months.rebalance_date = days.rebalance_date
    where not {{ has_day('months.quoted_days', 'days.price_date') }}
        and (
            months.is_held
            or (months.is_held_next and days.is_rebalance_day)
            or months.received_date <= days.settlement_date
        )
),

-- Each day's candidates: the bond's own last price, and those of its predecessors.
sources as (
    select
        gaps.*,
        gaps.bond_id as quoted_bond_id,
        0 as line_rank
    from gaps
    union all by name
    select
        gaps.bond_id,
        gaps.price_date,
        gaps.settlement_date,
        months.* exclude (bond_id),
        months.bond_id as quoted_bond_id,
        predecessors.line_rank
    from gaps
    inner join predecessors
        on gaps.bond_id = predecessors.bond_id and gaps.settlement_date >= predecessors.received_date
    inner join months on predecessors.old_bond_id = months.bond_id and gaps.rebalance_date = months.rebalance_date
),

chosen as materialized (
    select
        *,
        {{ latest_day('quoted_days', 'price_date') }} as quote_date
    from sources
    -- An opening price that was itself the old bond's gives way to the old bond's newer ones.
    qualify
        row_number() over (
            partition by bond_id, price_date
            order by
                quote_date is null and opening_price is null,
                quote_date is null and opening_bond_id is distinct from quoted_bond_id,
                line_rank
        ) = 1
)

select
    chosen.bond_id,
    chosen.rebalance_date,
    chosen.price_date,
    chosen.settlement_date,
    coalesce(chosen.quote_date, chosen.opening_quote_date) as quote_date,
    coalesce(quotes.clean_price, chosen.opening_price) as clean_price,
    quotes.priority
from quotes
right join chosen on quotes.bond_id = chosen.quoted_bond_id and quotes.price_date = chosen.quote_date  -- noqa: CV08
where coalesce(quotes.clean_price, chosen.opening_price) is not null
