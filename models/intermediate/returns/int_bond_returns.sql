-- Russell 3000 Fixed Income 6.4.1 and Figure 1: the gain on 100 of beginning par from the rebalance to each day's
-- settlement, in three parts that add up to the end-of-period value less the beginning-of-period value.
{{ config(materialized='view') }}

with prices as (
    select * from {{ ref('int_daily_prices') }}
),

segments as (
    select * from {{ ref('int_segments') }}
),

states as (
    select * from {{ ref('int_bond_states') }}
),

terms as (
    select
        segments.*,
        states.* exclude (
            state_id, bond_id, state_start, state_end, par_factor, interest_paid, principal_paid, par_redeemed,
            deposit_offset
        ),
        -- Par paid in kind is income, at the opening price.
        segments.interest_paid - segments.opening_accrued
        + segments.opening_price * (segments.par_factor + segments.par_redeemed - 1) as coupon_gain_less_accrued,
        segments.principal_paid - segments.opening_price * segments.par_redeemed as principal_gain
    from segments
    inner join states using (state_id)
),

days as (
    select
        prices.* exclude (segment_id),
        terms.*,
        {{ days_between('terms.day_basis', 'terms.period_start', 'prices.settlement_date') }} as days_accrued
    from prices
    inner join terms using (segment_id)
),

accrued as (
    select
        *,
        accrued_at_start + accrued_per_day * days_accrued as accrued_with_dividend,
        cycles_at_start - days_accrued / days_a_cycle as cycles_to_coupon
    from days
)

select
    *,
    accrued_with_dividend - ex_dividend_coupon as accrued,
    clean_price + accrued_with_dividend - ex_dividend_coupon as dirty_price,
    (clean_price - opening_price) * par_factor as price_gain,
    accrued_with_dividend * par_factor + coupon_gain_less_accrued as coupon_gain
from accrued
