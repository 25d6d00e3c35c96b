-- Our reading: the Z-spread is the semi-annual spread over the zero curve at which a bond's payments, with no call,
-- are worth its price. The risk figures here hold that spread, so they are final for a bond that cannot be called.
{{ joins_as_written() }}

with curves as (
    select * from {{ ref('int_curves') }}
    where {{ in_due_months('price_date') }}
),

segments as (
    select
        segments.*,
        terms.currency,
        workouts.* exclude (state_id, coupon_frequency)
    from {{ ref('int_segment_terms') }} as segments
    inner join {{ ref('int_bond_terms') }} as terms on segments.bond_id = terms.bond_id
    left join {{ ref('int_workouts') }} as workouts on segments.state_id = workouts.state_id and not workouts.is_call
    where not segments.is_followed
        and {{ in_risk_months('(segments.rebalance_date + 1)') }}
),

days as (
    select
        bond_days.segment_id,
        bond_days.bond_id,
        segments.state_id,
        curves.*,
        bond_days.mtd_return_pct,
        bond_days.clean_price + bond_days.accrued as dirty_price,
        {{ cycles_to_coupon('segments', 'bond_days.settlement_date') }} as cycles_to_coupon,
        bond_days.yield_pct,
        bond_days.modified_duration,
        bond_days.price_ratio,
        bond_days.discount_margin_bp,
        bond_days.margin_duration,
        (segments.is_floating or segments.is_quoted_indexed)
        and bond_days.modified_duration + bond_days.yield_pct is not null as is_one_payment,
        {{ macaulay_duration('bond_days') }} as payment_term,
        {{ semi_annual('bond_days.yield_pct', 'segments.coupon_frequency') }} as payment_yield_pct,
        segments.* exclude (segment_id, bond_id, state_id, currency)
    from {{ ref('int_bond_analytics') }} as bond_days
    semi join curves as risk_days on bond_days.price_date = risk_days.price_date
    inner join segments on bond_days.segment_id = segments.segment_id
    inner join curves on segments.currency = curves.currency and bond_days.price_date = curves.price_date
    where {{ in_risk_months('bond_days.price_date') }}
),

-- Our reading: a bond without a workout counts as one payment at its duration, which earns its yield.
paying as (
    select
        * replace (
            if(is_one_payment, false, is_level) as is_level,
            if(is_one_payment, [payment_term * coupon_frequency - cycles_to_coupon], times) as times,
            if(is_one_payment, [dirty_price * pow(1 + payment_yield_pct / 200, 2 * payment_term)], amounts) as amounts
        )
    from days
),

{{ spreads_of('paying') }},

solved as (
    select
        *,
        {{ zero_growths('log_factors_up') }} as growths_up,
        {{ zero_growths('log_factors_down') }} as growths_down
    from spreads
),

moved as (
    select
        *,
        list_sum({{ values_at_spread('spread', 'growths_up') }}) as price_up,
        list_sum({{ values_at_spread('spread', 'growths_down') }}) as price_down,
        list_sum({{ values_at_spread('spread + move') }}) as price_wider,
        list_sum({{ values_at_spread('spread - move') }}) as price_tighter,
        -- What each payment's value gains when its log discount factor gains 1.
        {{ each_payment('present_values', 'value', 'value * growths[n] / (growths[n] + spread / 2)') }} as exposures
    from solved
),

shared as (
    select
        *,
        befores || list_transform(befores, lambda knot: knot + 1) as exposed_knots,
        {{ each_payment('exposures', 'exposure', 'exposure * (1 - shares[n])') }}
        || {{ each_payment('exposures', 'exposure', 'exposure * shares[n]') }} as knot_exposures
    from moved
)

select
    segment_id,
    bond_id,
    state_id,
    curve_id,
    price_date,
    settlement_date,
    month_end,
    curve_date,
    currency,
    ex_dividend_coupon,
    mtd_return_pct,
    is_paying,
    dirty_price,
    price_ratio,
    cycles_to_coupon,
    is_linker,
    discount_margin_bp,
    if(is_one_payment, times, null) as one_time,
    if(is_one_payment, amounts, null) as one_amount,
    coupon_frequency,
    coalesce(fits_price and isfinite(price_up + price_down + price_tighter), false) as is_solved,
    10000 * spread as z_spread_bp,
    (price_down - price_up) / (2 * move * price) as effective_duration,
    (price_down + price_up - 2 * price) / (move * move * price) as effective_convexity,
    coalesce(margin_duration, (price_tighter - price_wider) / (2 * move * price)) as spread_duration,
    {% for key in key_tenors() -%}
        -list_inner_product(knot_exposures, list_select({{ key }}_slopes, exposed_knots)) / price as {{ key }},
    {% endfor %}
from shared
