-- What stops the market tests, and where they rest on missing or contradictory input.
with used_sets as (
    select market_set, min(root_index_id) as index_id, bool_and(is_optional) as is_optional
    from {{ ref('int_index_definitions') }}
    group by market_set
),

all_states as (
    select market_states.*, used_sets.index_id, used_sets.is_optional
    from {{ ref('int_market_states') }} as market_states
    inner join used_sets on market_states.profile_id = used_sets.market_set
    where market_states.lacks is null
),

states as (
    select * from all_states
    where not is_optional
),

assessments as (
    select * from {{ ref('stg_market_criteria') }}
),

criteria as (
    select * from {{ ref('accessibility_criteria') }}
),

criterion_names as (
    select string_agg(criterion, ', ' order by figure_row) as known from criteria
),

unknown_criteria as (
    select
        'error' as severity,
        'unknown_criterion' as check_name,
        'market_criteria' as "table",
        assessments.source_file as file,
        assessments.source_row as "row",
        'criterion' as "column",
        assessments.criterion as value,
        format('This is not an accessibility criterion. Use one of: {}.', criterion_names.known) as message,
        assessments.effective_date as issue_date
    from assessments
    cross join criterion_names
    anti join criteria on assessments.criterion = criteria.criterion
),

needed_spots as (
    select
        as_of_date,
        country,
        unnest(missing_spots) as currency
    from states
    where is_member or (is_listed and passes_entry_rating and passes_accessibility)
),

missing_spots as (
    select
        'error' as severity,
        'missing_market_spot' as check_name,
        'fx_rates' as "table",
        'spot' as "column",
        currency as value,
        format(
            'There is no recent {} spot rate for {} profile date(s) from {} to {}, so the size of {} cannot '
            || 'be tested in USD, EUR and JPY. Add the rates to fx_rates.',
            currency, count(distinct as_of_date), min(as_of_date), max(as_of_date),
            string_agg(distinct country, ', ' order by country)
        ) as message,
        min(as_of_date) as issue_date
    from needed_spots
    group by currency
),

late_spots as (
    select
        'warning' as severity,
        'no_spot_at_fixing' as check_name,
        'fx_rates' as "table",
        'spot' as "column",
        currency as value,
        format(
            'There is no recent {} spot rate on {} fixing date(s) from {} to {}, so markets are tested at the '
            || 'later rate of the profile''s own day. Add the earlier rates to fx_rates.',
            currency, count(distinct fixing_date), min(fixing_date), max(fixing_date)
        ) as message,
        min(fixing_date) as issue_date
    from (select fixing_date, unnest(late_spots) as currency from states) as late
    group by currency
),

lacking as (
    select
        country,
        rebalance_date,
        is_optional,
        index_id,
        unnest(missing_rules).seed as seed,
        unnest(missing_rules).currency as currency
    from all_states
    where is_member
),

missing_rules as (
    select
        if(bool_and(is_optional), 'warning', 'error') as severity,
        'missing_market_rule' as check_name,
        'rules_' || seed as "table",
        country as value,
        format(
            '{0} is a member market from {1}, but {2} has no row for its {3} bonds. Add one to rules/{2}.csv in your '
            || 'input folder, with {4}.',
            country, min(rebalance_date), seed, currency,
            case seed
                when 'market_conventions'
                    then format('country {}, its own currency, coupon_frequency and day_count', country)
                when 'min_issue_sizes'
                    then format(
                            'currency {}, min_term_years 0, an effective_date no later than {}, and min_amount',
                            currency, min(rebalance_date)
                        )
                else format('currency {0}, rate_id {0}_1M and days_a_year (360 or 365)', currency)
            end
        ) || if(bool_and(is_optional), ' Until then ' || min(index_id) || ' leaves the market out.', '') as message,
        min(rebalance_date) as issue_date
    from lacking
    where not (is_optional and seed = 'deposit_conventions')
    group by country, seed, currency
),

closed_markets as (
    select
        'warning' as severity,
        'market_closed' as check_name,
        'prices' as "table",
        bonds.country as value,
        format(
            'The whole {} government market lacks its last prices, so it is taken as closed: at the rebalance of {}, '
            || '{} bond(s) keep a price of {} or earlier. If it was open, add its prices.',
            bonds.country, bonds.as_of_date, count(*), max(closed.quote_date)
        ) as message,
        bonds.as_of_date as issue_date
    from {{ ref('int_closed_market_prices') }} as closed
    inner join {{ ref('int_bond_rules') }} as bonds
        on closed.as_of_date = bonds.as_of_date and closed.bond_id = bonds.bond_id
    where bonds.passes_bond_rules and not bonds.is_preview
    group by bonds.country, bonds.as_of_date
),

gaps as (
    select
        as_of_date,
        country,
        unnest([
            if(sp_rating is null or moodys_rating is null, {
                'check_name': 'market_not_rated',
                'input_table': 'sovereign_ratings',
                'cause': 'lacks an S&P or a Moody''s rating, and entry needs both'
            }, null),
            if(level_source is null, {
                'check_name': 'market_without_level',
                'input_table': 'market_access',
                'cause': 'has no accessibility level, so it fails that test'
            }, null),
            if(unassessed_criteria is not null, {
                'check_name': 'criteria_not_assessed',
                'input_table': 'market_criteria',
                'cause': 'has no assessment of ' || unassessed_criteria || ', which counts as not met'
            }, null),
            if(is_member and size_usd = 0, {
                'check_name': 'market_without_bonds',
                'input_table': 'bonds',
                'cause': 'is a member by a decision, but has no eligible bond and so no weight'
            }, null)
        ]) as gap
    from states
    where has_had_bonds or is_member
),

missing_facts as (
    select
        'warning' as severity,
        gaps.gap['check_name'] as check_name,
        gaps.gap['input_table'] as "table",
        'country' as "column",
        gaps.country as value,
        format(
            'From {} to {}, {} {}. Add the missing rows.',
            min(gaps.as_of_date), max(gaps.as_of_date), gaps.country, gaps.gap['cause']
        ) as message,
        min(gaps.as_of_date) as issue_date
    from gaps
    where gaps.gap is not null
    group by gaps.country, gaps.gap
),

decided as (
    select
        *,
        lead(decision) over months as next_decision,
        lead(is_member) over months as is_member_next
    from states
    where decisions_override_tests and not is_preview
    window months as (partition by profile_id, country order by rebalance_date)
),

contradicted_decisions as (
    select distinct
        'warning' as severity,
        'decision_against_tests' as check_name,
        'market_decisions' as "table",
        decision_file as file,
        decision_row as "row",
        'decision' as "column",
        decision as value,
        format(
            if(
                is_member != is_member_next,
                'The market tests undo this decision on {} at the next rebalance. Check its ratings, size '
                || 'and accessibility level in market_status.',
                '{} is already a member, so it is not phased in. To make it wait for this decision, give an '
                || 'announce_date before the fixing at which it first passes the tests.'
            ),
            country
        ) as message,
        rebalance_date as issue_date
    from decided
    where
        decision is not null
        and (
            (is_member != is_member_next and next_decision is null)
            or ignores_phase_in
        )
)

select * from unknown_criteria
union all by name
select * from missing_spots
union all by name
select * from late_spots
union all by name
select * from missing_rules
union all by name
select * from closed_markets
union all by name
select * from missing_facts
union all by name
select * from contradicted_decisions
