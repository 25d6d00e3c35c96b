-- What comes into a fund's cash, in each bond's currency: a list's own cash, subscriptions, the payments of Russell
-- 3000 Fixed Income Figure 1, and trades. Our reading: a trade costs its price plus accrued to that day's settlement,
-- and what it gains against the close is in that day's return.
{{ kept_by_month('level_date') }}

with days as (
    select * from {{ ref('int_portfolio_days') }}
    where {{ in_due_months('level_date') }}
    qualify row_number() over (partition by portfolio_id, level_date order by rebalance_date) = 1
),

lists as (
    select * from {{ ref('int_portfolio_lists') }}
    where is_used
),

trades as (
    select * from {{ ref('int_portfolio_trades') }}
    where {{ in_due_months('level_date') }}
),

defaults as (
    select * from {{ ref('int_defaults') }}
),

-- A bond received in an exchange comes after that day's coupon, and before that day's redemptions.
paid as (
    select
        spells.portfolio_id,
        spells.bond_id,
        spells.priced_bond_id,
        cash_flows.payment_date,
        spells.units * (cash_flows.interest_paid + cash_flows.principal_paid + cash_flows.uplift_paid) / 100 as amount
    from {{ ref('int_portfolio_spells') }} as spells
    inner join {{ ref('int_cash_flows') }} as cash_flows
        on spells.priced_bond_id = cash_flows.bond_id
            and cash_flows.payment_date between spells.held_from + 1 and spells.held_to
    where {{ in_due_months('cash_flows.payment_date') }}
        and (cash_flows.payment_date is distinct from spells.received_date or cash_flows.event_number > 0)
    union all
    select
        dividends.portfolio_id,
        dividends.bond_id,
        dividends.bond_id as priced_bond_id,
        dividends.coupon_date as payment_date,
        -dividends.not_owed * if(indexed.is_quoted_indexed, 1, coalesce(indexed.coupon_ratio, 1)) as amount
    from {{ ref('int_portfolio_dividends') }} as dividends
    left join {{ ref('int_indexed_coupons') }} as indexed using (bond_id, coupon_date)
    anti join defaults on {{ in_default('dividends', 'coupon_date') }}
    where dividends.coupon_date <= dividends.held_to and {{ in_due_months('dividends.coupon_date') }}
),

payments as (
    select
        paid.* exclude (payment_date),
        'payment' as kind,
        paid.payment_date as value_date,
        days.level_date,
        lists.holding_date,
        terms.currency
    from paid
    inner join {{ ref('int_bond_terms') }} as terms on paid.priced_bond_id = terms.bond_id
    asof inner join days on paid.portfolio_id = days.portfolio_id and paid.payment_date <= days.settlement_date
    asof inner join lists on paid.portfolio_id = lists.portfolio_id and paid.payment_date > lists.settlement_date
    where terms.is_valued and paid.amount != 0
),

closes as materialized (
    select portfolio_id, level_date, bond_id, currency, clean_price, accrued, coalesce(price_ratio, 1) as price_ratio
    from {{ ref('int_portfolio_values') }}
    where held_from = held_to and {{ in_due_months('level_date') }}
),

-- A bond that cannot be valued may still have a quote to trade at.
quotes as materialized (
    select quotes.* from {{ ref('int_quotes') }} as quotes
    semi join closes
        on closes.clean_price is null and quotes.bond_id = closes.bond_id and quotes.price_date = closes.level_date
),

listed_cash as (
    select portfolio_id, holding_date, cash_currency as currency, par as amount from {{ ref('stg_portfolio_holdings') }}
    where cash_currency is not null
    union all
    select portfolio_id, holding_date, currency, amount from {{ ref('int_portfolio_repayments') }}
),

flows as (
    select * from payments
    union all by name
    select
        trades.portfolio_id,
        'trade' as kind,
        trades.bond_id,
        trades.bond_id as priced_bond_id,
        trades.settlement_date as value_date,
        trades.level_date,
        trades.holding_date,
        closes.currency,
        -trades.par * (coalesce(trades.price, closes.clean_price, quotes.clean_price) + coalesce(closes.accrued, 0))
        * closes.price_ratio / 100 as amount,
        trades.par * (closes.clean_price - trades.price) * closes.price_ratio / 100 as trading_gain
    from trades
    inner join closes using (portfolio_id, level_date, bond_id)
    left join quotes on trades.bond_id = quotes.bond_id and trades.level_date = quotes.price_date
    union all by name
    select
        portfolio_id,
        'subscription' as kind,
        settlement_date as value_date,
        level_date,
        holding_date,
        cash_currency as currency,
        par as amount
    from trades
    where cash_currency is not null
    union all by name
    select
        portfolio_id,
        'list' as kind,
        lists.settlement_date as value_date,
        lists.level_date,
        holding_date,
        listed_cash.currency,
        listed_cash.amount
    from listed_cash
    inner join lists using (portfolio_id, holding_date)
)

select
    flows.portfolio_id,
    flows.level_date,
    days.rebalance_date,
    days.step_date,
    flows.holding_date,
    flows.kind,
    flows.bond_id,
    flows.priced_bond_id,
    flows.currency,
    flows.value_date,
    if(days.reinvests_cash, coalesce(deposits.interest_to_date, 0), 0) as interest_to_date,
    if(bool_and(flows.amount is not null), sum(flows.amount), null) as amount,
    coalesce(sum(flows.trading_gain), 0) as trading_gain,
    flows.kind = 'payment' and gaps.bond_id is null as is_earned
from flows
inner join days using (portfolio_id, level_date)
left join {{ ref('int_deposit_rates') }} as deposits
    on flows.currency = deposits.currency and flows.value_date = deposits.calendar_date
left join {{ ref('int_portfolio_gaps') }} as gaps
    on flows.portfolio_id = gaps.portfolio_id and days.step_date = gaps.step_date and flows.bond_id = gaps.bond_id
group by all
order by days.rebalance_date, flows.portfolio_id
