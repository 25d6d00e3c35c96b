-- Every eligibility rule on a bond, each as its own column: Russell 3000 Fixed Income 4.2 to 4.4 and 6.1 for
-- corporates, and WGBI profile Figure 2 for governments.
{{ config(materialized='view') }}

with facts as (
    select * from {{ ref('int_candidate_facts') }}
),

rules as (
    select * from {{ ref('int_profile_rules') }}
),

size_rows as (
    select * from {{ ref('min_issue_sizes') }}
),

sizes_in_force as (
    select
        rules.as_of_date,
        size_rows.currency,
        size_rows.min_term_years * 12 as min_term_months,
        arg_max(size_rows.min_amount, size_rows.effective_date) as min_amount
    from rules
    inner join size_rows on rules.rebalance_date >= size_rows.effective_date
    where rules.universe = 'government'
    group by rules.as_of_date, size_rows.currency, size_rows.min_term_years
),

issue_sizes as (
    select
        *,
        lead(min_term_months) over (partition by as_of_date, currency order by min_term_months) as max_term_months
    from sizes_in_force
),

with_terms as (
    select
        *,
        universe = 'corporate' as is_corporate,
        greatest({{ whole_months('least(issue_date, accrual_start_date)', 'maturity_date') }}, 0) as term_months
    from facts
),

with_thresholds as (
    select
        with_terms.*,
        rules.* exclude (
            as_of_date, rebalance_date, fixing_date, price_date, membership_date, is_preview, is_fixed, universe
        ),
        if(with_terms.is_corporate, rules.corporate_min_amount, issue_sizes.min_amount) as min_amount,
        if(with_terms.is_corporate, rules.corporate_min_life_months, rules.government_min_life_months)::integer
            as min_life_months
    from with_terms
    inner join rules on with_terms.as_of_date = rules.as_of_date and with_terms.universe = rules.universe
    left join issue_sizes
        on with_terms.as_of_date = issue_sizes.as_of_date
            and with_terms.currency = issue_sizes.currency
            and with_terms.term_months >= issue_sizes.min_term_months
            and with_terms.term_months < coalesce(issue_sizes.max_term_months, with_terms.term_months + 1)
)

select
    *,
    if(is_corporate, not list_contains(currency_values, currency), not is_local_currency or min_amount is null)
        as fails_currency,
    not list_contains(security_type_values, security_type) as fails_security_type,
    not list_contains(offering_values, offering) as fails_offering,
    not list_contains(coupon_type_values, coupon_type) or (is_corporate and steps_down) as fails_coupon_type,
    maturity_date is null and coupon_type != 'fixed_to_float' as fails_perpetual,
    not is_received and (announce_date > fixing_date or issue_date > rebalance_date) as fails_not_issued,
    coalesce(life_months < min_life_months, false) as fails_maturity,
    par = 0 or coalesce(par < min_amount, false) as fails_amount,
    is_corporate and quality_score is null as fails_not_rated,
    is_corporate
    and coalesce(sp_score > corporate_worst_sp_score or moodys_score > corporate_worst_moodys_score, false)
        as fails_quality,
    is_defaulted as fails_defaulted,
    is_redeemed as fails_redeemed,
    clean_price is null as fails_no_price,
    is_corporate and not coalesce(is_us_chain, false) as fails_issuer,
    -- 4.4: a member's own bonds may have any country of risk, but a subsidiary's may not.
    is_corporate and coalesce(link_count > 0, false) and not list_contains(country_values, country) as fails_country
from with_thresholds
