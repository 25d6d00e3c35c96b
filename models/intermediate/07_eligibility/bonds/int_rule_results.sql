-- Every eligibility rule on a bond, each as its own column: Russell 3000 Fixed Income 4.2 to 4.4 and 6.1, and WGBI
-- profile Figure 2. A bond is tested under its home set, and under each other set of its universe and currency.
-- A set of linkers alone, or of floaters, tests no other bond.
{{ config(materialized='view') }}

with facts as (
    select
        *,
        greatest({{ whole_months('least(issue_date, accrual_start_date)', 'maturity_date') }}, 0) as term_months
    from {{ ref('int_candidate_facts') }}
),

rules as (
    select * from {{ ref('int_profile_rules') }}
),

-- A currency's sizes are those of the nearest set that has any.
size_rows as (
    select
        rules.as_of_date,
        rules.rule_set,
        sizes.* exclude (rule_set)
    from rules
    inner join {{ ref('min_issue_sizes') }} as sizes
        on rules.rebalance_date >= sizes.effective_date
            and list_contains(rules.lineage, coalesce(sizes.rule_set, 'government'))
    qualify
        rank() over (
            partition by rules.as_of_date, rules.rule_set, sizes.currency
            order by list_position(rules.lineage, coalesce(sizes.rule_set, 'government'))
        ) = 1
),

issue_sizes as (
    select
        as_of_date,
        rule_set,
        currency,
        min_term_years * 12 as min_term_months,
        lead(min_term_years * 12) over (partition by as_of_date, rule_set, currency order by min_term_years)
            as max_term_months,
        arg_max(min_amount, effective_date) as min_amount,
        arg_max(is_confirmed, effective_date) as is_confirmed
    from size_rows
    group by as_of_date, rule_set, currency, min_term_years
),

with_thresholds as (
    select
        facts.*,
        rules.* exclude (
            as_of_date, rebalance_date, fixing_date, price_date, membership_date, is_preview, is_fixed, universe
        ) replace (
            coalesce(rules.min_amount, issue_sizes.min_amount) as min_amount,
            coalesce(rules.is_amount_confirmed, issue_sizes.is_confirmed) as is_amount_confirmed,
            rules.min_life_months::integer as min_life_months
        )
    from facts
    inner join rules on facts.as_of_date = rules.as_of_date and facts.universe = rules.universe
    left join issue_sizes
        on facts.as_of_date = issue_sizes.as_of_date
            and rules.rule_set = issue_sizes.rule_set
            and facts.currency = issue_sizes.currency
            and facts.term_months >= issue_sizes.min_term_months
            and facts.term_months < coalesce(issue_sizes.max_term_months, facts.term_months + 1)
    where rules.is_home or (
            coalesce(list_contains(rules.any_currency, facts.currency), true)
            and (facts.security_type = 'inflation_linked' or rules.security_type_values != ['inflation_linked'])
            and (facts.coupon_type = 'floating' or rules.coupon_type_values != ['floating'])
        )
)

select
    *,
    -- A set that names no currency takes each government's own.
    min_amount is null or not if(any_currency is null, is_local_currency, list_contains(currency_values, currency))
        as fails_currency,
    not list_contains(security_type_values, security_type) as fails_security_type,
    tests_offering and not list_contains(offering_values, offering) as fails_offering,
    not list_contains(coupon_type_values, coupon_type) or (steps_down and not admits_step_downs)
    or (is_valued is false and not fails_security_type) as fails_coupon_type,
    maturity_date is null and coupon_type != 'fixed_to_float' as fails_perpetual,
    not is_received and (announce_date > fixing_date or issue_date > rebalance_date) as fails_not_issued,
    coalesce(life_months < min_life_months, false) as fails_maturity,
    par = 0 or coalesce(par < min_amount, false) as fails_amount,
    tests_not_rated and quality_score is null as fails_not_rated,
    tests_quality and coalesce(sp_score > worst_sp_score or moodys_score > worst_moodys_score, false) as fails_quality,
    is_defaulted as fails_defaulted,
    is_redeemed as fails_redeemed,
    clean_price is null as fails_no_price,
    tests_issuer and not coalesce(is_us_chain, false) as fails_issuer,
    -- 4.4: a member's own bonds may have any country of risk, but a subsidiary's may not.
    tests_country and coalesce(link_count > 0 or not tests_issuer, false) and not list_contains(country_values, country)
        as fails_country
from with_thresholds
