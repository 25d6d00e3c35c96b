-- Everything that the eligibility rules look at, for each bond and profile. A default, a redemption or an exchange
-- counts up to the rebalance, even after the fixing.
{{ config(materialized='view') }}

with candidates as (
    select * from {{ ref('int_candidate_life') }}
),

terms as (
    select * from {{ ref('int_bond_terms') }}
),

prices as (
    select * from {{ ref('int_profile_prices') }}
),

defaults as (
    select * from {{ ref('int_defaults') }}
),

parents as (
    select * from {{ ref('int_issuer_parents') }}
),

repaid as (
    select
        bond_id,
        min(event_date) as redemption_date,
        arg_min(known_date, event_number) as known_date,
        arg_min(kind, event_number) as redemption_kind
    from {{ ref('int_redemptions') }}
    where redeemed_share = 1
    group by bond_id
),

-- Russell 3000 Fixed Income 6.1 admits coupons that step up. This is the day from which one is known to step down.
steps_down as (
    select
        bond_id,
        min(known_from) as known_from
    from (
        select * from {{ ref('int_coupon_pieces') }}
        semi join {{ ref('stg_coupon_steps') }} using (bond_id)
        qualify coupon_rate < lag(coupon_rate) over (partition by bond_id, known_from order by piece_start)
    )
    group by bond_id
),

first_prices as (
    select
        bond_id,
        min(first_price_date) as first_price_date
    from {{ ref('int_quoted_months') }}
    group by bond_id
),

joined as (
    select
        candidates.*,
        terms.currency,
        terms.security_type,
        terms.offering,
        terms.coupon_type,
        terms.is_local_currency,
        terms.is_valued,
        terms.issue_date,
        terms.announce_date,
        terms.maturity_date,
        terms.accrual_start_date,
        {{ is_fixed_through('terms', 'last_day(candidates.rebalance_date + 1)') }} as is_fixed_next_month,
        coalesce(steps_down.known_from <= candidates.fixing_date, false) as steps_down,
        coalesce(grades.first_date <= candidates.fixing_date, false) as was_investment_grade,
        defaults.bond_id is not null as is_defaulted,
        coalesce(
            repaid.redemption_date <= candidates.as_of_date
            or (
                repaid.redemption_date <= candidates.rebalance_date
                and repaid.known_date <= candidates.as_of_date
                and coalesce(candidates.amount_outstanding, 0) < 1
            ),
            false
        ) as is_redeemed,
        if(is_redeemed, repaid.redemption_kind, null) as redemption_kind,
        prices.quote_date,
        nullif(prices.quoted_bond_id, candidates.bond_id) as price_bond_id,
        -- A preview shows this month's new issues before they trade, at par.
        candidates.is_preview
        and prices.clean_price is null
        and last_day(terms.issue_date) = candidates.rebalance_date
        and coalesce(first_prices.first_price_date > candidates.as_of_date, true) as has_indicative_price,
        if(has_indicative_price, 100, prices.clean_price) as clean_price,
        parents.equity_parent_id,
        parents.link_count,
        parents.is_us_chain,
        parents.size_index,
        parents.icb_industry,
        parents.value_share
    from candidates
    inner join terms on candidates.bond_id = terms.bond_id
    left join prices on candidates.as_of_date = prices.as_of_date and candidates.bond_id = prices.bond_id
    left join first_prices on candidates.bond_id = first_prices.bond_id
    left join defaults on {{ in_default('candidates', 'as_of_date') }}
    left join steps_down on candidates.bond_id = steps_down.bond_id
    left join {{ ref('int_first_investment_grades') }} as grades on candidates.bond_id = grades.bond_id
    left join repaid on candidates.bond_id = repaid.bond_id
    left join parents on candidates.as_of_date = parents.as_of_date and candidates.issuer_id = parents.issuer_id
)

select * from joined
