{# Gives each changed value its cause, the days that it can reach and its restatement, and lists the restatements. #}
{% macro find_input_corrections() -%}
    create or replace table {{ published('changes') }} as
    with caused as ({{ changes_with_causes() }}),

    with_days as ({{ with_days_reached('caused') }})

    select * from ({{ with_restatements('with_days') }});

    create or replace table {{ published('corrections') }} as
    select
        restatement_id, 'input' as step, any_value(cause) as cause, min(restatement_date) as restatement_date,
        min(reach_from) as first_date, max(reach_to) as last_date, bool_and(is_daily) as is_daily,
        false as is_new, false as is_measured
    from {{ published('changes') }}
    where restatement_id is not null
    group by restatement_id;

    {{ choose_what_to_measure() }}
    {{ find_shares_at_stake() }}
{%- endmacro %}


{# The published shares of partial redemptions that a corrected amount may have changed. #}
{% macro find_shares_at_stake() -%}
    create or replace table {{ published('shares') }} as
    select
        facts.subject as bond_id,
        facts.fact_date as event_date,
        unnest(string_split(facts.value, ', '))::double as share,
        generate_subscripts(string_split(facts.value, ', '), 1) as place_in_day,
        coalesce(known.restatement_id, {{ restatement_id("'redeemed_share'", "strftime(facts.fact_date, '%Y-%m')") }})
            as restatement_id
    from {{ published('facts') }} as facts
    left join (
        select subject, value_date, max(restatement_id) as restatement_id from {{ open_details() }}
        where field = 'redeemed_share'
        group by all
    ) as known on facts.subject = known.subject and facts.fact_date = known.value_date
    where facts.kind = 'redeemed_share'
        and facts.fact_date <= (select max(last_settlement_date) from {{ published('spans') }})
        and (known.restatement_id is not null or exists (
            select 1 from {{ published('changes') }} as changes
            where changes."table" = 'amounts' and coalesce(changes.bond_id, facts.subject) = facts.subject
                and coalesce(changes.first_date <= facts.fact_date, true)
        ));
{%- endmacro %}


{# A difference in a profile reaches the next month. Who is owed a coupon at its end may reach one more. #}
{% macro find_profile_corrections() -%}
    delete from {{ published('effects') }}
    where restatement_id in (select restatement_id from {{ published('corrections') }} where step = 'profiles');
    delete from {{ published('corrections') }} where step = 'profiles';

    insert into {{ published('corrections') }} by name
    with found as (
        select
            restatement_id, cause, rebalance_date as day,
            last_day(rebalance_date + if(field = 'is_member' and universe = 'government', 35, 1)) as last_date
        from {{ ref('int_profile_differences') }}
        union all
        select restatement_id, 'redeemed_share', event_date, last_day(event_date) from ({{ share_differences() }})
    )

    select
        restatement_id, 'profiles' as step, any_value(cause) as cause, min(day) as restatement_date,
        date_trunc('month', min(day))::date as first_date, max(last_date) as last_date, false as is_daily
    from found
    group by restatement_id;

    {{ choose_what_to_measure() }}
{%- endmacro %}


{% macro share_differences() -%}
    select shares.*, redemptions.calculated_share
    from {{ published('shares') }} as shares
    inner join {{ ref('int_redemptions') }} as redemptions using (bond_id, event_date, place_in_day)
    where redemptions.amount is not null and abs(shares.share - redemptions.calculated_share) > 1e-9
{%- endmacro %}


{# What stands was measured when it was found. It is measured again only if it may now be recalculated. #}
{% macro choose_what_to_measure() -%}
    update {{ published('corrections') }}
    set is_new = restatement_id not in (select restatement_id from {{ published('restatements') }});

    update {{ published('corrections') }} as corrections
    set is_measured = is_new
        or {{ decision_on('corrections.restatement_id') }}.decision = 'recalculate' is true
        or (cause in ('price', 'exchange_rate') and restatement_date in (
            select restatement_date from {{ published('corrections') }}
            where is_new and cause in ('price', 'exchange_rate')
        ));
{%- endmacro %}
