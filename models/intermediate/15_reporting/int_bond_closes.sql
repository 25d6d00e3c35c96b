-- Each held bond at the close of its month: its gains on 100 of beginning par (Russell 3000 Fixed Income
-- Figure 1), and the groups that it belonged to in the profile.
{{ kept_by_month('price_date') }}
{{ joins_as_written() }}

with closes as (
    select * from {{ ref('int_profile_closes') }}
    where {{ in_due_months('price_date') }}
),

prices as (
    select * from {{ ref('int_daily_prices') }}
    semi join closes using (price_date)
    where {{ in_due_months('price_date') }}
),

segments as (
    select * from {{ ref('int_segment_terms') }}
    where {{ in_due_months('(rebalance_date + 1)') }}
),

-- The profiles that hold a bond group it alike, unless a published value stands in only some of them.
held as (
    select distinct on (holdings.bond_id, closes.price_date)
        holdings.rebalance_date,
        holdings.bond_id,
        closes.price_date,
        holdings.issuer_id,
        holdings.equity_parent_id,
        holdings.universe,
        holdings.icb_industry,
        holdings.glic,
        holdings.quality_score,
        holdings.maturity_bucket,
        holdings.country
    from {{ ref('int_holdings') }} as holdings
    inner join closes on holdings.profile_id = closes.profile_id and holdings.as_of_date = closes.opening_date
    order by holdings.bond_id, closes.price_date, closes.precedence
),

closing_days as (
    select
        *,
        {{ price_gain() }} as price_gain,
        {{ coupon_gain() }} as coupon_gain,
        {{ principal_gain() }} as principal_gain,
        {{ inflation_gain() }} as inflation_gain,
        {{ dividend_uplift() }} as dividend_uplift,
        (clean_price + accrued + ex_dividend_coupon) * price_ratio as closing_price
    from ({{ bond_days('prices', 'segments') }})
)

select
    held.*,
    sum(closing_days.price_gain) as price_gain,
    sum(closing_days.coupon_gain) as coupon_gain,
    sum(closing_days.principal_gain) as principal_gain,
    sum(closing_days.inflation_gain) as inflation_gain,
    sum(closing_days.dividend_uplift) as dividend_uplift,
    sum(closing_days.lost_dividend * closing_days.opening_ratio) as lost_dividend,
    sum(if(closing_days.is_followed, 0, closing_days.par_factor)) as par_factor,
    sum(if(closing_days.is_followed, 0, closing_days.closing_price)) as closing_price,
    -- What exchanged par is worth as the new bond.
    sum(if(closing_days.is_followed, closing_days.par_factor * closing_days.closing_price, 0)) as followed_value,
    arg_max(closing_days.priced_bond_id, (closing_days.par_factor, closing_days.priced_bond_id))
    filter (where closing_days.is_followed) as new_bond_id
from closing_days
inner join held using (bond_id, price_date)
group by all
order by held.rebalance_date
