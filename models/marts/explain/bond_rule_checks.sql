-- Each eligibility rule on each bond, in words: what it saw, what it asks, and the input rows behind it.
-- Whether it passes is read from bond_eligibility, so the two cannot disagree.
{{ config(materialized='view') }}

{%- set checks = [
    ('currency', 'terms.currency',
        "case when bonds.universe = 'corporate' then array_to_string(rules.currency_values, ', ')
            else 'the currency of ' || bonds.country || ', with a minimum issue size' end", ['terms']),
    ('security_type', 'terms.security_type', "array_to_string(rules.security_type_values, ', ')", ['terms']),
    ('offering', 'terms.offering', "array_to_string(rules.offering_values, ', ')", ['terms']),
    ('coupon_type', "terms.coupon_type || case when bonds.steps_down then ', stepping down' else '' end",
        "array_to_string(rules.coupon_type_values, ', ')", ['terms']),
    ('perpetual', "coalesce('matures ' || terms.maturity_date, 'perpetual')",
        "case when bonds.universe = 'corporate' then 'a maturity date, or fixed-to-float'
            else 'a maturity date' end", ['terms']),
    ('not_issued', "format('announced {}, issued {}', terms.announce_date, terms.issue_date)
        || case when bonds.is_received then ', received in an exchange' else '' end",
        "format('announced by {}, issued by {}', bonds.fixing_date, bonds.rebalance_date)", ['terms']),
    ('maturity', "coalesce(format('{} months, to {}', greatest(bonds.life_months, 0), bonds.life_date), 'no end')
        || case when bonds.life_date < terms.life_end_date then ' (average life)' else '' end",
        "format('at least {} months', bonds.min_life_months)", ['terms']),
    ('amount', "case when bonds.amount_date is null then 'none known at the fixing'
        else format('{:,}', bonds.par::bigint) end
        || case when bonds.amount_date = " ~ dawn() ~ " then ', received in an exchange' else '' end
        || coalesce(format(', net of {:,} at the central bank', bonds.central_bank_amount::bigint), '')",
        "coalesce(format('at least {:,}', bonds.min_amount::bigint), 'above zero')",
        ['bonds.amount_row', 'bonds.central_bank_row']),
    ('not_rated', "coalesce('index quality ' || eligibility.index_quality, 'not rated')",
        "format('rated by S&P or Moody''s on {}', bonds.fixing_date)", ['bonds.sp_row', 'bonds.moodys_row']),
    ('quality', "format('S&P {}, Moody''s {}', coalesce(bonds.sp_row.rating, 'none'),
        coalesce(bonds.moodys_row.rating, 'none')) || coalesce(', taken from ' || bonds.rating_bond_id, '')",
        "format('no lower than {} and {}', sp_floor.rating, moodys_floor.rating)",
        ['bonds.sp_row', 'bonds.moodys_row']),
    ('defaulted', "coalesce('in default from ' || bonds.default_row.default_date, 'no default')",
        "'not in default on ' || bonds.rebalance_date", ['bonds.default_row']),
    ('redeemed', "coalesce(bonds.redemption_kind || coalesce(' into ' || bonds.redemption_row.new_bond_id, '')
        || ' on ' || bonds.redemption_row.event_date, 'not redeemed')",
        "'not redeemed in full by ' || bonds.rebalance_date", ['bonds.redemption_row']),
    ('no_price', "coalesce(format('{} on {}', bonds.clean_price, bonds.quote_date), 'no recent price')
        || coalesce(', taken from ' || bonds.price_bond_id, '')",
        "format('a price in the last {} calculation days', rules.price_window_days)
        || case when bonds.universe = 'government' then ' on which its market was open' else '' end", ['bonds.price_row']),
    ('issuer', "coalesce(bonds.equity_parent_id || ' (' || concat_ws(', ', bonds.size_index, bonds.icb_industry) || ')',
        'no equity member controls ' || bonds.issuer_id || ' through US companies')",
        "'an equity member, or its US subsidiary'", ['bonds.member_row']),
    ('country', 'bonds.country',
        "case when bonds.equity_parent_id = bonds.issuer_id then 'any, for a member''s own bond'
            else array_to_string(rules.country_values, ', ') || ', for a subsidiary''s bond' end", ['bonds.class_row']),
    ('market', "bonds.country || coalesce(', ' || markets.reason, ', not a WGBI market')
        || coalesce(' (' || nullif(markets.failed_rules, '') || ')', '')",
        "case when bonds.country = 'US' then 'none, for UST' else 'a WGBI market' end", []),
    ('override', "coalesce(bonds.override_action || ': ' || bonds.override_reason, 'none')", "'not excluded'",
        ['bonds.override_row']),
] %}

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

checks as (
    select
        bonds.rebalance_date,
        bonds.bond_id,
        bonds.universe,
        bonds.country,
        terms.currency,
        bonds.min_amount,
        terms.convention_row,
        string_split(eligibility.failed_rules, ',') as failed_rules,
        unnest([
            {% for rule, value, threshold, rows in checks -%}
                {
                    'rule': '{{ rule }}',
                    'value': {{ value }},
                    'threshold': {{ threshold }},
                    'input_rows': {{ input_rows(rows) if rows else 'null' }}
                },
            {% endfor %}
        ]) as found
    from bonds
    inner join {{ stored('bond_eligibility') }} as eligibility
        on bonds.bond_id = eligibility.bond_id and bonds.rebalance_date = eligibility.rebalance_date
    inner join {{ stored('int_bond_terms') }} as terms on bonds.bond_id = terms.bond_id
    inner join rules on bonds.as_of_date = rules.as_of_date and bonds.universe = rules.universe
    left join floors as sp_floor on rules.corporate_worst_sp_score = sp_floor.score and sp_floor.agency = 'sp'
    left join floors as moodys_floor
        on rules.corporate_worst_moodys_score = moodys_floor.score and moodys_floor.agency = 'moodys'
    left join {{ stored('market_status') }} as markets
        on bonds.country = markets.country and bonds.rebalance_date = markets.rebalance_date
)

select
    checks.bond_id,
    checks.rebalance_date,
    clauses.rule,
    clauses.rule_order,
    not list_contains(checks.failed_rules, clauses.rule) as passes,
    checks.found['value'] as value,
    checks.found['threshold'] as threshold,
    clauses.clause,
    nullif(concat_ws(
        ', ',
        any_value(checks.found['input_rows']),
        any_value(case when clauses.rule = 'currency' then checks.convention_row end),
        string_agg({{ input_rows(['own']) }}, ', ' order by own.source_file, own.source_row)
    ), '') as input_rows
from checks
inner join {{ stored('rule_clauses') }} as clauses
    on checks.universe = clauses.universe and checks.found['rule'] = clauses.rule
-- A subquery here would keep a reader's filter from the tables below, so that every bond's checks were worked out.
left join {{ stored('input_rules') }} as own
    on clauses.rule = own.eligibility_rule
        and checks.rebalance_date >= own.valid_from and checks.rebalance_date < own.valid_to
        {%- for column in ['universe', 'country', 'currency', 'min_amount'] %}
            and (own.{{ column }} is null or checks.{{ column }} = own.{{ column }})
        {%- endfor %}
group by all
