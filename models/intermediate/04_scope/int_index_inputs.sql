-- Our reading: an index whose input is wholly absent is skipped, and says what it lacks. Input with gaps is an error.
with definitions as (
    select * from {{ ref('int_index_definitions') }}
),

universe_dates as (
    select * from {{ ref('int_universe_dates') }}
),

market_inputs as (
    select * from {{ ref('int_market_inputs') }}
),

fx_rates as (
    select * from {{ ref('stg_fx_rates') }}
),

deposit_rates as (
    select * from {{ ref('int_deposit_rates') }}
),

present as (
    select
        exists(select 1 from {{ ref('stg_equity_members') }}) as has_members,
        (select count(*) > count(linkers.lacks) from {{ ref('int_linker_terms') }} as linkers) as has_linkers,
        (select count(*) > count(floaters.lacks) from {{ ref('int_floater_terms') }} as floaters) as has_floaters,
        (select count(deposit_rates.rate) > 0 from deposit_rates) as has_deposit_rates,
        (select count(fx_rates.forward_1m) > 0 from fx_rates) as has_forwards
),

currencies as (
    select
        currency,
        bool_or(forward_1m is not null) as has_forward
    from fx_rates
    group by currency
),

rate_gaps as (
    select
        root_index_id,
        string_agg(format('{} ({}, {} to {})', input, currency, first_date, last_date), ', ' order by input, currency)
            as lacks
    from {{ ref('int_rate_gaps') }}
    group by root_index_id
)

select
    definitions.index_id,
    coalesce(nullif(concat_ws(
        ', ',
        if(
            universe_dates.universe is null,
            'prices of ' || replace(definitions.family, 'mixed', 'both corporate and government') || ' bonds',
            null
        ),
        if(list_contains(rule_sets.rules, 'issuer') and not present.has_members, 'equity_members', null),
        if(
            rule_sets.any_security_type = ['inflation_linked'] and not present.has_linkers,
            'linkers with their inflation',
            null
        ),
        if(rule_sets.any_coupon_type = ['floating'] and not present.has_floaters, 'floaters with their fixings', null),
        if(definitions.market_set is not null, market_inputs.lacks, null),
        if(definitions.reinvests_cash and not present.has_deposit_rates, 'cash_rates (one-month deposits)', null),
        case
            when rule_sets.any_currency = [definitions.value_currency] and not definitions.has_rulebook then null
            when definitions.value_currency != 'USD' and currencies.currency is null
                then 'fx_rates (' || definitions.value_currency || ')'
            when definitions.is_hedged
                and not if(definitions.value_currency = 'USD', present.has_forwards, currencies.has_forward)
                then 'fx_rates (forward_1m)'
        end
    ), ''), rate_gaps.lacks) as lacks
from definitions
cross join market_inputs
cross join present
inner join {{ ref('int_rule_sets') }} as rule_sets on definitions.rule_set = rule_sets.rule_set
left join rate_gaps on definitions.root_index_id = rate_gaps.root_index_id
left join universe_dates on definitions.family = universe_dates.universe
left join currencies on definitions.value_currency = currencies.currency
