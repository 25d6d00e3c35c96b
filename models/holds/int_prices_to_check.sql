-- The prices that the indices use on the days to check, and in the weeks before, which show what is usual.
with days as (
    select
        days.level_date,
        indices.family as universe,
        bool_or(days.is_new) as is_new
    from {{ ref('int_days_to_check') }} as days
    inner join {{ ref('indices') }} as indices on days.index_id = indices.index_id
    where indices.family != 'composite'
    group by days.level_date, indices.family
),

recent_days as (
    select distinct level_date - unnest(generate_series(0, past_days))::integer as price_date
    from (select level_date, {{ parameter('hold_past_days', 'days.level_date') }}::integer as past_days from days)
),

unguarded as (
    select * from {{ ref('int_unguarded_indices') }}
    where not is_profile_guarded
),

held as (
    select distinct bond_id, as_of_date from {{ ref('int_holdings') }}
    anti join unguarded using (profile_id)
    where not is_preview and as_of_date >= (select min(recent_days.price_date) - 31 from recent_days)
),

repaid as (
    select * from {{ ref('int_redemptions') }}
    where redeemed_share = 1
),

business_days as (
    select * from {{ ref('int_business_days') }}
    where is_business_day
),

recent_prices as (
    select * from {{ ref('bond_daily') }}
    semi join recent_days using (price_date)
),

prices as (
    select
        recent_prices.*,
        terms.universe,
        case
            when terms.currency = 'EUR' then 'EU'
            when terms.universe = 'corporate' then left(terms.currency, 2)
            else terms.country
        end as calendar_market,
        if(terms.universe = 'corporate', terms.currency || ' corporate', terms.country) as market,
        date_trunc('month', recent_prices.price_date)::date - 1 as rebalance_date
    from recent_prices
    inner join {{ ref('int_bond_terms') }} as terms on recent_prices.bond_id = terms.bond_id
    anti join repaid on recent_prices.bond_id = repaid.bond_id and recent_prices.settlement_date >= repaid.event_date
),

-- A price is due from the market's latest business day. Where we know no holidays, the market is taken to be
-- closed while none of its bonds has a price, for a limited time.
market_days as (
    select
        market,
        calendar_market,
        price_date,
        max(quote_date) as latest_quote_date
    from prices
    group by market, calendar_market, price_date
),

due as (
    select
        market_days.*,
        coalesce(business_days.calendar_date, greatest(
            market_days.latest_quote_date,
            market_days.price_date - {{ parameter('hold_closure_days', 'market_days.price_date') }}::integer
        )) as due_date
    from market_days
    asof left join business_days
        on market_days.calendar_market = business_days.market and market_days.price_date >= business_days.calendar_date
)

select
    prices.bond_id,
    prices.price_date,
    prices.rebalance_date,
    prices.universe,
    prices.market,
    prices.clean_price,
    prices.quote_date,
    prices.price_priority,
    prices.modified_duration,
    due.due_date,
    due.latest_quote_date < due.due_date as market_is_silent,
    -- A bond counts in the months it is held, and on the day it joins.
    opening.bond_id is not null or closing.bond_id is not null as is_held,
    days.is_new
from prices
inner join due using (market, calendar_market, price_date)
left join days on prices.price_date = days.level_date and prices.universe = days.universe
left join held as opening on prices.bond_id = opening.bond_id and prices.rebalance_date = opening.as_of_date
left join held as closing on prices.bond_id = closing.bond_id and prices.settlement_date = closing.as_of_date
