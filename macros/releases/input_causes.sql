{#
    What a change in the input is a correction of, and how a notice words it. A row without a column is for the rest of
    its table. The cause `profile` marks what acts through the profile, which is compared in place of the input, and
    `none` what moves no figure. A table that is not listed is a definition if it names an index, and else a rule.
#}
{% macro input_causes() -%}
    select * from (
        values
        ('prices', null, 'price', 'price', ''),
        ('prices', 'source', 'none', null, ''),
        ('fx_rates', null, 'exchange_rate', 'spot rate', ''),
        ('fx_rates', 'forward_1m', 'exchange_rate', 'one-month forward rate', ''),
        ('cash_rates', null, 'cash_rate', 'rate', '%'),
        ('inflation', null, 'inflation', 'level', ''),
        ('component_levels', null, 'component_level', 'level', ''),
        ('curves', null, 'analytics', 'curve rate', '%'),
        ('bonds', null, 'profile', null, ''),
        {% for column in ['name', 'lot_size', 'min_piece'] -%}
            ('bonds', '{{ column }}', 'none', null, ''),
        {% endfor -%}
        ('bonds', 'coupon_rate', 'coupon', 'coupon', '%'),
        ('bonds', 'coupon_frequency', 'coupon', 'number of coupons a year', ''),
        {% for column in [
            'coupon_type', 'day_count', 'pik_end_date', 'ex_dividend_days', 'inflation_id', 'base_inflation',
            'inflation_lag_months', 'rate_id', 'margin_pct', 'rate_floor_pct', 'rate_cap_pct'
        ] -%}
            ('bonds', '{{ column }}', 'coupon', null, ''),
        {% endfor -%}
        {% for column in [
            'accrual_start_date', 'first_coupon_date', 'penultimate_coupon_date', 'maturity_date', 'end_of_month',
            'float_start_date'
        ] -%}
            ('bonds', '{{ column }}', 'coupon_date', null, ''),
        {% endfor -%}
        ('bonds', 'redemption_price', 'redemption', null, ''),
        ('bonds', 'has_deflation_floor', 'redemption', null, ''),
        ('bonds', 'call_style', 'analytics', null, ''),
        ('bonds', 'call_notice_days', 'analytics', null, ''),
        ('coupon_steps', null, 'coupon', 'coupon', '%'),
        ('call_schedule', null, 'analytics', 'call price', ''),
        ('redemptions', null, 'redemption', 'redemption', ''),
        ('exchanges', null, 'redemption', 'exchange', ''),
        ('defaults', null, 'redemption', 'default', ''),
        ('country_scores', null, 'weighting', 'score', ''),
        ('sovereign_ratings', null, 'weighting', 'rating', ''),
        ('ratings', null, 'profile', 'rating', ''),
        {% for table in [
            'amounts', 'central_bank_holdings', 'reclassifications', 'overrides', 'fixing_dates', 'entities',
            'ownership', 'equity_members', 'market_access', 'market_criteria', 'market_decisions'
        ] -%}
            ('{{ table }}', null, 'profile', null, ''),
        {% endfor -%}
        ('entities', 'icb_industry', 'none', null, ''),
        ('issuer_sectors', null, 'none', null, ''),
        ('custom_indices', null, 'definition', 'definition', ''),
        ('custom_composites', null, 'definition', 'component', ''),
        ('exclusions', null, 'definition', 'exclusion', ''),
        ('rules_scenarios', null, 'none', null, ''),
        ('rules_headline_indices', null, 'none', null, ''),
        ('rules_restatement_causes', null, 'none', null, '')
    ) as causes ("table", "column", cause, words, unit)
{%- endmacro %}


{# Each changed value with its cause and its words, the rebalances that took its bond, and the published days. #}
{% macro changes_with_causes() -%}
    with horizon as (
        select
            min(first_date) as first_day,
            min(first_date) filter (where family != 'composite') as first_bond_day,
            max(last_settlement_date) as last_day,
            (select max(rebalance_date) from {{ published('profiles') }}) as last_rebalance
        from {{ published('spans') }}
    ),

    changes as (
        select * from {{ published('changes') }}
    ),

    causes as (
        {{ input_causes() }}
    ),

    -- The rebalances at which an index took a bond, or after which it may have received one in an exchange.
    held as (
        select
            bond_id, list(distinct rebalance_date) as rebalances, min(rebalance_date) as first_rebalance,
            last_day(max(rebalance_date) + 1) as held_to, any_value(universe) as universe
        from (
            select bond_id, rebalance_date, universe from {{ published('profiles') }}
            union all
            select new_bond_id, date_trunc('month', effective_date)::date - 1, null
            from {{ published('given_exchanges') }}
        )
        semi join changes using (bond_id)
        group by bond_id
    ),

    default_ratings as (
        select * from {{ ref('rating_scale') }} where is_default
    ),

    earlier_ratings as (
        select changes.row_id, ratings.rating
        from changes
        asof inner join (select * from {{ published('given_ratings') }} where agency = 'sp') as ratings
            on changes.bond_id = ratings.bond_id and changes.value_date > ratings.effective_date
        where changes."table" = 'ratings' and ends_with(changes.subject, ' sp')
    ),

    classified as (
        select
            changes.* replace (
                -- These are known from the bond's issue, unless they have a day of announcement.
                case
                    when changes."table" = 'call_schedule' then null
                    -- No ratio takes a month's figure before the second month after it. An eight-month gilt's yield may.
                    when changes."table" = 'inflation'
                        then (date_trunc('month', changes.value_date) + to_months(if(
                            changes.change != 'added' and exists (
                                select 1 from {{ published('given_bonds') }} as gilts
                                where gilts.inflation_id = changes.subject and gilts.country = 'GB'
                            ), 1, 2
                        )))::date
                    when changes.first_date < changes.value_date then changes.first_date
                    when changes."table" = 'coupon_steps' then null
                    when changes."table" = 'redemptions' and ends_with(changes.subject, ' sink') then null
                    else changes.first_date
                end as first_date
            ),
            coalesce(own.words, if(own.cause is not null or changes."column" != changes.main_column, null, rest.words))
                as found_words,
            if(found_words is null, '', coalesce(own.unit, rest.unit)) as unit,
            case
                when changes.change = 'file' then 'profile'
                when held.bond_id in (select bond_id from changes where "table" = 'bonds' and change = 'removed')
                    then 'missing_bond'
                when changes.change = 'removed' and changes.is_outside and changes."table" != 'curves' then 'history'
                when changes.change = 'added' and changes."table" = 'prices'
                    and changes.value_date < date_trunc('month', horizon.first_bond_day) then 'history'
                when changes."table" = 'ratings' and exists (
                    select 1 from default_ratings
                    where rating in (changes.published_value, changes.corrected_value, earlier_ratings.rating)
                ) then 'redemption'
                -- A call without a price of its own pays the schedule's.
                when changes."table" = 'call_schedule' and changes.bond_id in (
                    select bond_id from {{ published('given_redemptions') }}
                    where kind = 'call' and price is null and effective_date <= horizon.last_day
                ) then 'redemption'
                else coalesce(own.cause, rest.cause, if(changes.index_id is null, 'rule', 'definition'))
            end as found_cause,
            held.* exclude (bond_id),
            horizon.*
        from changes
        cross join horizon
        left join causes as own on changes."table" = own."table" and changes."column" = own."column"
        left join causes as rest on changes."table" = rest."table" and rest."column" is null
        left join held on changes.bond_id = held.bond_id
        left join earlier_ratings on changes."table" = 'ratings' and changes.row_id = earlier_ratings.row_id
    )

    -- A missing bond or day is reported once, and not for each of its rows.
    select * replace (
        case found_cause when 'missing_bond' then bond_id when 'history' then "table" else subject end as subject,
        case found_cause
            when 'missing_bond' then 'is_in_input'
            when 'history' then if(change = 'added', 'days_added', 'days_lost')
            else field
        end as field,
        if(found_cause = 'missing_bond', null, value_date) as value_date,
        if(found_cause in ('missing_bond', 'history'), null, published_value) as published_value,
        if(found_cause in ('missing_bond', 'history'), null, corrected_value) as corrected_value
    )
    from classified
{%- endmacro %}
