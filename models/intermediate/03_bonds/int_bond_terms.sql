-- A bond's terms, with its market's conventions where the input gives none.
with bonds as (
    -- These two move no result, so they must make no month due.
    select * exclude (lot_size, min_piece) from {{ ref('stg_bonds') }}
),

conventions as (
    select * from {{ ref('market_conventions') }}
),

linkers as (
    select * from {{ ref('int_linker_terms') }}
    where lacks is null
),

floaters as (
    select * from {{ ref('int_floater_terms') }}
    where lacks is null
),

sovereigns as (
    select issuer_id from {{ ref('int_sovereigns') }}
),

classified as (
    select
        bonds.* replace (
            {% for term in ['day_count', 'coupon_frequency'] -%}
                coalesce(bonds.{{ term }}, if(bonds.coupon_type = 'floating', floaters.{{ term }}, null)) as {{ term }},
            {% endfor -%}
            -- A coupon that is not known until it is paid cannot go ex-dividend.
            if(bonds.coupon_type = 'floating', 0, bonds.ex_dividend_days) as ex_dividend_days
        ),
        case
            when bonds.security_type in ('government', 'bill') then 'government'
            when bonds.security_type = 'inflation_linked' and sovereigns.issuer_id is not null then 'government'
            else 'corporate'
        end as universe,
        bonds.coupon_type != 'floating' and bonds.security_type != 'inflation_linked' as has_fixed_cash_flows,
        linkers.bond_id is not null as is_linker,
        floaters.bond_id is not null as is_floater,
        has_fixed_cash_flows or is_linker or is_floater as is_valued,
        coalesce(linkers.is_quoted_indexed, false) as is_quoted_indexed,
        coalesce(linkers.compounds_last_period, false) as compounds_last_period,
        {{ whole_months('least(bonds.issue_date, bonds.accrual_start_date)', 'bonds.maturity_date') }} as term_months
    from bonds
    left join sovereigns using (issuer_id)
    left join linkers on bonds.bond_id = linkers.bond_id
    left join floaters on bonds.bond_id = floaters.bond_id
),

-- The most specific row wins: the government's own market, then the currency, then the catch-all.
matched as (
    select
        classified.* replace (
            if(classified.coupon_type = 'zero', 0, classified.coupon_rate) as coupon_rate,
            coalesce(classified.day_count, conventions.day_count) as day_count,
            -- A zero pays nothing, but its yield compounds twice a year.
            if(
                classified.coupon_type = 'zero',
                2,
                coalesce(
                    nullif(classified.coupon_frequency, 0),
                    if(
                        classified.term_months >= 12 * conventions.long_term_years,
                        conventions.long_coupon_frequency,
                        null
                    ),
                    conventions.coupon_frequency
                )
            ) as coupon_frequency,
            nullif(coalesce(classified.ex_dividend_days, conventions.ex_dividend_days), 0) as ex_dividend_days,
            coalesce(classified.end_of_month, conventions.end_of_month) as end_of_month,
            coalesce(classified.call_style, if(classified.universe = 'corporate', 'continuous', 'discrete'))
                as call_style
        ),
        conventions.country is not null as is_local_currency,
        conventions.currency is null
        and (classified.day_count is null or classified.coupon_frequency is null) as has_fallback_convention,
        conventions.day_count as market_day_count,
        conventions.coupon_frequency as market_frequency,
        {{ input_rows(['conventions']) }} as convention_row,
        conventions.period_days,
        conventions.late_accrual,
        conventions.ex_dividend_calendar,
        if(classified.coupon_type = 'zero', null, conventions.payment_calendar) as payment_calendar
    from classified
    inner join conventions
        on classified.currency = coalesce(conventions.currency, classified.currency)
            and (
                conventions.country is null
                or (classified.country = conventions.country and classified.universe = 'government')
            )
    qualify
        row_number() over (
            partition by classified.bond_id order by conventions.country nulls last, conventions.currency nulls last
        ) = 1
)

select
    * exclude (market_day_count, market_frequency, term_months) replace (
        if(day_count = market_day_count and coupon_frequency = market_frequency, period_days, null) as period_days,
        if(day_count = market_day_count, late_accrual, null) as late_accrual,
        -- Left empty where the dated parameter of the same name applies.
        if(call_style = 'discrete', coalesce(call_notice_days, 0), call_notice_days) as call_notice_days
    ),
    -- Fixed cash flows end here. Empty for a fixed-rate perpetual.
    least(maturity_date, if(coupon_type = 'fixed_to_float', float_start_date, null)) as fixed_end_date,
    -- Russell 3000 Fixed Income 6.1, minimum maturity.
    least(maturity_date, if(coupon_type = 'fixed_to_float', float_start_date, null), original_maturity_date)
        as life_end_date
from matched
