-- Each rule of each set on each bond, in words: what it saw, what it asks, and the input rows behind it.
-- Whether it passes is read from the calculation, so the two cannot disagree.
{{ config(materialized='view') }}

with bonds as (
    select * from {{ stored('int_rule_rows') }}
),

rules as (
    select
        profile_rules.*,
        (
            select arg_max(dated.value, dated.effective_date)
            from {{ stored('rule_parameters') }} as dated
            where dated.parameter = 'price_window_days'
                and dated.effective_date <= profile_rules.rebalance_date
        )::integer as price_window_days
    from {{ stored('int_profile_rules') }} as profile_rules
),

floors as (
    select
        agency,
        score,
        min(rating) as rating
    from {{ stored('rating_scale') }}
    group by agency, score
),

-- The markets of a set that is no home set are those of its profile.
own_markets as (
    select
        rule_set,
        min(market_set) as market_set,
        min(country) as country,
        min(root_index_id) as index_id
    from {{ stored('int_profiles') }}
    where rule_set != universe and coalesce(market_set, country) is not null
    group by rule_set
),

clauses as (
    select rule_set, name as rule_set_name, lineage, unnest(clauses, recursive := true)  -- noqa: AL03
    from {{ stored('int_rule_sets') }}
),

checks as (
    select
        bonds.rebalance_date,
        bonds.bond_id,
        bonds.universe,
        bonds.rule_set,
        bonds.is_home,
        bonds.country,
        terms.currency,
        bonds.min_amount,
        terms.convention_row,
        case
            when bonds.is_home then not list_contains(string_split(eligibility.failed_rules, ','), 'market')
            when own_markets.market_set is not null then coalesce(states.is_member, false)
            else coalesce(own_markets.country = bonds.country, true)
        end as is_in_market,
        case
            when bonds.is_home then eligibility.is_eligible
            else is_in_market and bonds.passes_bond_rules and bonds.module = 'core'
        end as is_eligible,
        string_split(concat_ws(
            ',',
            bonds.failed_bond_rules,
            case when not is_in_market then 'market' end,
            case when bonds.override_action = 'exclude' then 'override' end
        ), ',') as failed_rules,
        unnest([
            {
                'rule': 'currency',
                'value': terms.currency,
                'threshold': case
                    when rules.any_currency is not null then array_to_string(rules.currency_values, ', ')
                    else 'the currency of ' || bonds.country || ', with a minimum issue size'
                end,
                'input_rows': {{ input_rows(['terms']) }}
            },
            {
                'rule': 'security_type',
                'value': terms.security_type,
                'threshold': array_to_string(rules.security_type_values, ', '),
                'input_rows': {{ input_rows(['terms']) }}
            },
            {
                'rule': 'offering',
                'value': terms.offering,
                'threshold': array_to_string(rules.offering_values, ', '),
                'input_rows': {{ input_rows(['terms']) }}
            },
            {
                'rule': 'coupon_type',
                'value': terms.coupon_type || case when bonds.steps_down then ', stepping down' else '' end
                || case when terms.is_valued or bonds.is_home then '' else ', not calculated' end,
                'threshold': array_to_string(rules.coupon_type_values, ', '),
                'input_rows': {{ input_rows(['terms']) }}
            },
            {
                'rule': 'perpetual',
                'value': coalesce('matures ' || terms.maturity_date, 'perpetual'),
                'threshold': 'a maturity date'
                || case when list_contains(rules.coupon_type_values, 'fixed_to_float')
                        then ', or fixed-to-float'
                    else ''
                end,
                'input_rows': {{ input_rows(['terms']) }}
            },
            {
                'rule': 'not_issued',
                'value': format('announced {}, issued {}', terms.announce_date, terms.issue_date)
                || case when bonds.is_received then ', received in an exchange' else '' end,
                'threshold': format('announced by {}, issued by {}', bonds.fixing_date, bonds.rebalance_date),
                'input_rows': {{ input_rows(['terms']) }}
            },
            {
                'rule': 'maturity',
                'value': coalesce(format('{} months, to {}', greatest(bonds.life_months, 0), bonds.life_date), 'no end')
                || case when bonds.life_date < terms.life_end_date then ' (average life)' else '' end,
                'threshold': format('at least {} months', bonds.min_life_months)
                || case when not (bonds.is_home or rules.is_life_confirmed) then ' (unconfirmed)' else '' end,
                'input_rows': {{ input_rows(['terms']) }}
            },
            {
                'rule': 'amount',
                'value': case
                    when bonds.amount_date is null then 'none known at the fixing'
                    else format('{:,}', bonds.par::bigint)
                end
                || case when bonds.amount_date = {{ dawn() }} then ', received in an exchange' else '' end
                || coalesce(format(', net of {:,} at the central bank', bonds.central_bank_amount::bigint), ''),
                'threshold': coalesce(format('at least {:,}', bonds.min_amount::bigint), 'above zero')
                || case when not (bonds.is_home or bonds.is_amount_confirmed) then ' (unconfirmed)' else '' end,
                'input_rows': nullif(concat_ws(
                    ', ', {{ input_rows(['bonds.amount_row', 'bonds.central_bank_row']) }}, bonds.par_event_rows
                ), '')
            },
            {
                'rule': 'not_rated',
                'value': coalesce('index quality ' || eligibility.index_quality, 'not rated'),
                'threshold': format('rated by S&P or Moody''s on {}', bonds.fixing_date),
                'input_rows': {{ input_rows(['bonds.sp_row', 'bonds.moodys_row']) }}
            },
            {
                'rule': 'quality',
                'value': 'S&P ' || coalesce(bonds.sp_row.rating, 'none')
                || ', Moody''s ' || coalesce(bonds.moodys_row.rating, 'none')
                || coalesce(', taken from ' || bonds.rating_bond_id, ''),
                'threshold': format('no lower than {} and {}', sp_floor.rating, moodys_floor.rating),
                'input_rows': {{ input_rows(['bonds.sp_row', 'bonds.moodys_row']) }}
            },
            {
                'rule': 'defaulted',
                'value': coalesce('in default from ' || bonds.default_row.default_date, 'no default'),
                'threshold': 'not in default on ' || bonds.rebalance_date,
                'input_rows': {{ input_rows(['bonds.default_row']) }}
            },
            {
                'rule': 'redeemed',
                'value': coalesce(
                    bonds.redemption_kind || coalesce(' into ' || bonds.redemption_row.new_bond_id, '')
                    || ' on ' || bonds.redemption_row.event_date,
                    'not redeemed'
                ),
                'threshold': 'not redeemed in full by ' || bonds.rebalance_date,
                'input_rows': {{ input_rows(['bonds.redemption_row']) }}
            },
            {
                'rule': 'no_price',
                'value': coalesce(format('{} on {}', bonds.clean_price, bonds.quote_date), 'no recent price')
                || coalesce(', taken from ' || bonds.price_bond_id, ''),
                'threshold': format('a price in the last {} calculation days', rules.price_window_days)
                || case when bonds.universe = 'government' then ' on which its market was open' else '' end,
                'input_rows': {{ input_rows(['bonds.price_row']) }}
            },
            {
                'rule': 'issuer',
                'value': coalesce(
                    bonds.equity_parent_id || ' (' || concat_ws(', ', bonds.size_index, bonds.icb_industry) || ')',
                    'no equity member controls ' || bonds.issuer_id || ' through US companies'
                ),
                'threshold': 'an equity member, or its US subsidiary',
                'input_rows': {{ input_rows(['bonds.member_row']) }}
            },
            {
                'rule': 'country',
                'value': bonds.country,
                'threshold': case
                    when not rules.tests_issuer then array_to_string(rules.country_values, ', ')
                    when bonds.equity_parent_id = bonds.issuer_id then 'any, for a member''s own bond'
                    else array_to_string(rules.country_values, ', ') || ', for a subsidiary''s bond'
                end,
                'input_rows': {{ input_rows(['bonds.class_row']) }}
            },
            {
                'rule': 'market',
                'value': bonds.country || case
                    when bonds.is_home
                        then coalesce(', ' || markets.reason, ', not a WGBI market')
                            || coalesce(' (' || nullif(markets.failed_rules, '') || ')', '')
                    when states.is_member then ', a member'
                    when not states.is_listed then ', not in market_lists'
                    when states.lacks is not null then ', not tested: the input lacks ' || states.lacks
                    else coalesce(', out: it fails ' || nullif(concat_ws(
                            ', ',
                            {%- for test in ['entry_size', 'entry_rating', 'accessibility'] %}
                                case when not states.passes_{{ test }} then '{{ test | replace("entry_", "") }}' end
                                {{- ',' if not loop.last }}
                            {%- endfor %}
                        ), ''), '')
                end,
                'threshold': case
                    when bonds.is_home and bonds.country = 'US' then 'none, for UST'
                    when bonds.is_home then 'a WGBI market'
                    when own_markets.market_set is not null then 'a market of ' || own_markets.index_id
                    else coalesce(own_markets.country, 'none')
                end,
                'input_rows': null
            },
            {
                'rule': 'override',
                'value': coalesce(bonds.override_action || ': ' || bonds.override_reason, 'none'),
                'threshold': 'not excluded',
                'input_rows': {{ input_rows(['bonds.override_row']) }}
            }
        ]) as found
    from bonds
    inner join {{ stored('bond_eligibility') }} as eligibility
        on bonds.bond_id = eligibility.bond_id and bonds.rebalance_date = eligibility.rebalance_date
    inner join {{ stored('int_bond_terms') }} as terms on bonds.bond_id = terms.bond_id
    inner join rules on bonds.as_of_date = rules.as_of_date and bonds.rule_set = rules.rule_set
    left join floors as sp_floor on rules.worst_sp_score = sp_floor.score and sp_floor.agency = 'sp'
    left join floors as moodys_floor
        on rules.worst_moodys_score = moodys_floor.score and moodys_floor.agency = 'moodys'
    left join {{ stored('market_status') }} as markets
        on bonds.country = markets.country and bonds.rebalance_date = markets.rebalance_date
    left join own_markets on bonds.rule_set = own_markets.rule_set
    left join {{ stored('int_market_states') }} as states
        on own_markets.market_set = states.profile_id
            and bonds.country = states.country
            and bonds.as_of_date = states.as_of_date
)

select
    checks.bond_id,
    checks.rebalance_date,
    checks.rule_set,
    clauses.rule,
    clauses.rule_order,
    not list_contains(checks.failed_rules, clauses.rule) as passes,
    checks.found['value'] as value,
    checks.found['threshold'] as threshold,
    clauses.clause,
    clauses.origin,
    nullif(concat_ws(
        ', ',
        any_value(checks.found['input_rows']),
        any_value(case when clauses.rule = 'currency' then checks.convention_row end),
        string_agg({{ input_rows(['own']) }}, ', ' order by own.source_file, own.source_row)
    ), '') as input_rows,
    clauses.rule_set_name,
    checks.is_home,
    checks.is_eligible
from checks
inner join clauses on checks.rule_set = clauses.rule_set and checks.found['rule'] = clauses.rule
-- A subquery here would keep a reader's filter from the tables below, so that every bond's checks were worked out.
left join {{ stored('input_rules') }} as own
    on clauses.rule = own.eligibility_rule
        and checks.rebalance_date >= own.valid_from and checks.rebalance_date < own.valid_to
        -- A set's size and life are never those of the set that it is based on.
        and case
            when own.rule_set is null or checks.rule_set = own.rule_set then true
            when own.seed = 'rule_parameters' and clauses.rule != 'quality' then false
            else list_contains(clauses.lineage, own.rule_set)
        end
        {%- for column in ['universe', 'country', 'currency', 'min_amount'] %}
            and (own.{{ column }} is null or checks.{{ column }} = own.{{ column }})
        {%- endfor %}
group by all
