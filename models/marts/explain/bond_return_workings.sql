-- Russell 3000 Fixed Income Figure 1 with its numbers filled in, on 100 of beginning par, for each row of
-- bond_daily that has a return. WGBI profile Figure 2 adds interest on cash, and exchange rates.
{{ config(materialized='view') }}

with days as (
    select * from {{ stored('int_bond_analytics') }}
    where mtd_return_pct is not null
),

segments as (
    select * from {{ stored('int_segments') }}
),

states as (
    select * from {{ stored('int_bond_states') }}
),

terms as (
    select * from {{ stored('int_bond_terms') }}
),

opening_prices as (
    select * from {{ stored('int_profile_prices') }}
),

calendar as (
    select * from {{ stored('int_calendar') }}
),

deposit_rates as (
    select * from {{ stored('int_deposit_rates') }}
),

spots as (
    select * from {{ stored('int_spot_rates') }}
),

-- What exchanged par has become: the new bonds, and the cash that they have paid since.
followed as (
    select
        segments.bond_id,
        days.price_date,
        string_agg(distinct segments.priced_bond_id, ', ' order by segments.priced_bond_id) as new_bond_id,
        sum((days.clean_price + days.accrued + states.ex_dividend_coupon) * segments.par_factor) as bond_value,
        sum(segments.interest_paid) as interest_paid,
        sum(segments.principal_paid) as principal_paid,
        sum(segments.deposit_offset) as deposit_offset
    from {{ stored('int_bond_analytics') }} as days
    inner join segments on days.segment_id = segments.priced_segment_id and days.bond_id = segments.priced_bond_id
    inner join states on segments.state_id = states.state_id
    where segments.is_followed
    group by segments.bond_id, days.price_date
),

-- A bond that joined ex-dividend is not owed that coupon: it comes off what is due, and later off what is
-- paid.
filled_in as (
    select
        days.bond_id,
        days.price_date,
        days.settlement_date,
        days.quote_date,
        segments.rebalance_date,
        segments.dividend_date,
        segments.deposit_offset + coalesce(followed.deposit_offset, 0) as deposit_offset,
        days.mtd_return_pct as return_pct,
        segments.opening_ratio as beginning_ratio,
        days.price_ratio as ending_ratio,
        {{ beginning_value() }} as beginning_value,
        case when segments.is_owed_coupon then 0 else segments.opening_dividend - segments.lost_dividend end
            as forgone,
        case when segments.state_start < segments.dividend_date then 0 else forgone end as forgone_real,
        forgone_real * segments.dividend_ratio as forgone_paid,
        segments.opening_price as beginning_price,
        segments.opening_accrued - segments.opening_dividend as beginning_accrued,
        case when segments.is_owed_coupon then segments.opening_dividend else 0 end as beginning_coupon_owed,
        days.clean_price as ending_price,
        days.accrued as ending_accrued,
        100 * segments.par_factor as ending_par,
        100 * segments.par_redeemed as par_redeemed,
        states.ex_dividend_coupon * segments.par_factor - (forgone - forgone_real) as ending_coupon_owed,
        100 * segments.par_exchanged as par_exchanged,
        followed.new_bond_id,
        coalesce(followed.bond_value, 0) as exchanged_value,
        segments.interest_paid + coalesce(followed.interest_paid, 0) - forgone_real as coupon_payments,
        segments.uplift_paid - (forgone_paid - forgone_real) as inflation_payments,
        segments.principal_paid + coalesce(followed.principal_paid, 0) as principal_payments
    from days
    inner join segments on days.segment_id = segments.segment_id and days.bond_id = segments.bond_id
    inner join states on segments.state_id = states.state_id and days.bond_id = states.bond_id
    left join followed on days.bond_id = followed.bond_id and days.price_date = followed.price_date
),

valued as (
    select
        filled_in.*,
        terms.currency,
        filled_in.beginning_value * (1 + filled_in.return_pct / 100) as ending_value,
        case
            when terms.universe = 'government'
                then
                    (filled_in.coupon_payments + filled_in.principal_payments + filled_in.inflation_payments)
                    * at_settlement.interest_to_date - filled_in.deposit_offset
                    + filled_in.forgone_paid * coalesce(at_dividend.interest_to_date, 0)
        end as reinvestment,
        opening_spot.spot as beginning_spot,
        closing_spot.spot as ending_spot,
        {{ input_rows(['opening_row']) }} as beginning_price_row,
        {{ input_rows(['closing_row']) }} as ending_price_row
    from filled_in
    inner join terms on filled_in.bond_id = terms.bond_id
    inner join calendar on filled_in.rebalance_date = calendar.calendar_date
    left join opening_prices
        on filled_in.bond_id = opening_prices.bond_id and filled_in.rebalance_date = opening_prices.as_of_date
    left join {{ stored('int_price_rows') }} as opening_row
        on filled_in.bond_id = opening_row.bond_id and opening_prices.quote_date = opening_row.price_date
    left join {{ stored('int_price_rows') }} as closing_row
        on filled_in.bond_id = closing_row.bond_id and filled_in.quote_date = closing_row.price_date
    left join deposit_rates as at_settlement
        on terms.currency = at_settlement.currency and filled_in.settlement_date = at_settlement.calendar_date
    left join deposit_rates as at_dividend
        on terms.currency = at_dividend.currency and filled_in.dividend_date = at_dividend.calendar_date
    left join spots as opening_spot
        on terms.currency = opening_spot.currency
            and calendar.last_calculation_day = opening_spot.calendar_date
    left join spots as closing_spot
        on terms.currency = closing_spot.currency and filled_in.price_date = closing_spot.calendar_date
)

select
    bond_id,
    price_date,
    settlement_date,
    rebalance_date,
    currency,
    beginning_price,
    beginning_accrued,
    beginning_coupon_owed,
    beginning_value,
    ending_price,
    ending_accrued,
    ending_par,
    par_redeemed,
    ending_coupon_owed,
    coupon_payments,
    principal_payments,
    ending_value,
    return_pct,
    reinvestment,
    100 * ((ending_value + reinvestment) / beginning_value - 1) as reinvested_return_pct,
    beginning_spot,
    ending_spot,
    100 * ((ending_value + coalesce(reinvestment, 0)) / ending_spot / (beginning_value / beginning_spot) - 1)
        as usd_return_pct,
    quote_date as ending_quote_date,
    beginning_price_row,
    ending_price_row,
    par_exchanged,
    new_bond_id,
    exchanged_value,
    beginning_ratio,
    ending_ratio,
    inflation_payments
from valued
