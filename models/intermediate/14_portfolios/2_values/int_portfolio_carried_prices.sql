-- The days on which a holding's bond has no row of its own: no index holds it, and it is not quoted. Our reading: its
-- last price carries forward to the month's end. It carries through the next month only if it is recent, or the bond
-- is quoted again in that month. Before its first price a bond is held at its first trade's price, or else that first.
{{ kept_by_month('(rebalance_date + 1)') }}

with holdings as (
    select * from {{ ref('int_portfolio_holdings') }}
    where {{ in_due_months('(rebalance_date + 1)') }}
),

days as (
    select * from {{ ref('int_portfolio_days') }}
    where {{ in_due_months('(rebalance_date + 1)') }}
),

quoted as (
    select bond_id, month_end, bit_or(quoted_days) as quoted_days, min(first_price_date) as first_price_date
    from {{ ref('int_quoted_months') }}
    where bond_id in (select holdings.priced_bond_id from holdings)
    group by bond_id, month_end
),

first_prices as (
    select bond_id as priced_bond_id, min(first_price_date) as first_price_date from quoted
    group by bond_id
),

first_trades as (
    select portfolio_id, bond_id as priced_bond_id, arg_min(price, (trade_date, price)) as price, min(level_date) as day
    from {{ ref('int_portfolio_trades') }}
    where price is not null
    group by portfolio_id, bond_id
),

with_quotes as (
    select
        holdings.*,
        coalesce(this_month.quoted_days, 0) as quoted_days,
        coalesce(last_month.quoted_days, 0) as earlier_days
    from holdings
    left join quoted as this_month
        on holdings.priced_bond_id = this_month.bond_id and last_day(holdings.rebalance_date + 1) = this_month.month_end
    left join quoted as last_month
        on holdings.priced_bond_id = last_month.bond_id and holdings.rebalance_date = last_month.month_end
),

unquoted as (
    select with_quotes.*, days.level_date, days.settlement_date
    from with_quotes
    inner join days
        on with_quotes.portfolio_id = days.portfolio_id
            and with_quotes.rebalance_date = days.rebalance_date
            and days.settlement_date between with_quotes.first_date and with_quotes.last_date
    where with_quotes.gap is not null or not {{ has_day(
        'if(days.settlement_date = days.rebalance_date, with_quotes.earlier_days, with_quotes.quoted_days)',
        'days.level_date'
    ) }}
),

missing as materialized (
    select
        unquoted.*,
        {{ latest_day('unquoted.earlier_days', 'unquoted.rebalance_date') }} as last_quote_date,
        {{ latest_day('unquoted.quoted_days', 'unquoted.level_date') }} as own_quote_date,
        unquoted.level_date < coalesce(first_prices.first_price_date, {{ never() }}) as is_early,
        case
            when unquoted.gap is not null then null
            when is_early then first_prices.first_price_date
            when unquoted.settlement_date = unquoted.rebalance_date then last_quote_date
            else coalesce(own_quote_date, recent.quote_date, if(unquoted.quoted_days > 0, last_quote_date, null))
        end as wanted_date
    from unquoted
    anti join {{ ref('int_carried_prices') }} as carried
        on unquoted.gap is null
            and unquoted.priced_bond_id = carried.bond_id
            and unquoted.level_date = carried.price_date
    left join first_prices using (priced_bond_id)
    left join {{ ref('int_profile_prices') }} as recent
        on unquoted.priced_bond_id = recent.bond_id and unquoted.rebalance_date = recent.as_of_date
),

bond_days as materialized (
    select bond_days.* from {{ ref('int_bond_analytics') }} as bond_days
    semi join missing on bond_days.bond_id = missing.priced_bond_id and bond_days.price_date = missing.wanted_date
)

select
    missing.* exclude (quoted_days, earlier_days, last_quote_date, own_quote_date, wanted_date, is_early),
    if(missing.is_early and missing.gap is null and first_trades.day <= missing.level_date, first_trades.price, null)
        as trade_price,
    if(trade_price is null, bond_days.quote_date, first_trades.day) as quote_date,
    {{ price_ratio('states', 'linked_days') }} as price_ratio,
    -- Before a linker or floater is known, it has no value.
    if(
        {{ price_ratio('states', 'linked_days') }} + {{ floating_accrued('states', 'linked_days') }} is null,
        null,
        coalesce(trade_price, bond_days.clean_price)
    ) as clean_price,
    missing.is_early and coalesce(trade_price, bond_days.clean_price) is not null as is_before_first_price,
    {{ accrued_with_dividend('states', 'missing.settlement_date') }} - states.ex_dividend_coupon
    + {{ floating_accrued('states', 'linked_days') }} as accrued,
    bond_days.yield_pct,
    bond_days.modified_duration
from missing
left join bond_days on missing.priced_bond_id = bond_days.bond_id and missing.wanted_date = bond_days.price_date
left join first_trades
    on missing.portfolio_id = first_trades.portfolio_id and missing.priced_bond_id = first_trades.priced_bond_id
left join {{ ref('int_bond_states') }} as states on missing.state_id = states.state_id
left join {{ ref('int_linked_days') }} as linked_days on {{ on_linked_day('states', 'missing.settlement_date') }}
order by missing.rebalance_date, missing.portfolio_id
