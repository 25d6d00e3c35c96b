-- What was assumed about the events of a bond's life, within the history that has prices.
with history as (
    select
        min(first_price_date) as first_date,
        last_day(max(last_price_date)) as last_date
    from {{ ref('int_universe_dates') }}
),

defaults as (
    select * from {{ ref('int_defaults') }}
),

cash_flows as (
    select * from {{ ref('int_cash_flows') }}
),

amounts as (
    select * from {{ ref('int_amounts') }}
),

redemptions as (
    select
        *,
        if(kind = 'exchange', 'exchanges', 'redemptions') as "table"
    from {{ ref('int_redemptions') }}
    left join {{ ref('int_event_prices') }} using (bond_id, event_date)
),

issues as (
    select
        'coupon_before_default' as check_name,
        if(listed.bond_id is null, 'ratings', 'defaults') as "table",
        defaults.source_file as file,
        defaults.source_row as "row",
        defaults.bond_id as value,
        format(
            '{} is in default from {}, and its coupon of {} is counted as paid. If it was missed, add a `defaults` row '
            || 'with that date.',
            defaults.bond_id, defaults.default_date, max(cash_flows.payment_date)
        ) as message,
        defaults.default_date as issue_date
    from defaults
    inner join cash_flows on defaults.bond_id = cash_flows.bond_id and defaults.default_date > cash_flows.payment_date
    left join {{ ref('stg_defaults') }} as listed
        on defaults.source_file = listed.source_file and defaults.source_row = listed.source_row
    where cash_flows.event_number = 0
        and defaults.default_date - cash_flows.payment_date
        <= {{ parameter('coupon_before_default_days', 'defaults.default_date') }}
    group by defaults.bond_id, defaults.default_date, defaults.source_file, defaults.source_row, listed.bond_id

    union all by name

    select
        'same_event' as check_name,
        'amounts' as "table",
        source_file as file,
        source_row as "row",
        bond_id as value,
        format(
            'The amount of {} falls by {:.0f} on {}, and its {} is dated {}. They are taken as one event, '
            || 'on that date.',
            bond_id, amount_before - amount, effective_date, same_event_kind, same_event_date
        ) as message,
        same_event_date as issue_date
    from amounts
    where same_event_date != effective_date

    union all by name

    select
        'amount_gone' as check_name,
        'amounts' as "table",
        source_file as file,
        source_row as "row",
        bond_id as value,
        format(
            'The amount of {} falls to zero on {}, and no redemption or exchange explains it. It keeps its last price '
            || 'to the end of the month, and then leaves. Add the event.',
            bond_id, effective_date
        ) as message,
        effective_date as issue_date
    from amounts
    where amount = 0 and amount_before > 0 and same_event_date is null
        and not exists (
            select 1 from redemptions
            where redemptions.bond_id = amounts.bond_id
                and redemptions.redeemed_share = 1
                and redemptions.event_date <= amounts.effective_date + if(redemptions.kind = 'maturity', 7, 0)
        )

    union all by name

    select
        'tender_without_price' as check_name,
        "table",
        source_file as file,
        source_row as "row",
        bond_id as value,
        format(
            'The tender for {} on {} has no price, so it pays {}, {}. Give its price.',
            bond_id, event_date, price, coalesce('the price of ' || last_price_date, 'as the bond has no price yet')
        ) as message,
        event_date as issue_date
    from redemptions
    where kind = 'tender' and stated_price is null

    union all by name

    select
        'price_jump' as check_name,
        "table",
        source_file as file,
        source_row as "row",
        price::varchar as value,
        format(
            'The {} of {} on {} pays {}, far from its last price of {} on {}. Check it.',
            kind, bond_id, event_date, price, last_price, last_price_date
        ) as message,
        event_date as issue_date
    from redemptions
    where kind != 'maturity'
        and last_price_date >= date_trunc('month', event_date) - interval 1 month
        and 100 * abs(price / last_price - 1) > {{ parameter('price_jump_pct', 'redemptions.event_date') }}

    union all by name

    select
        'exchange_not_followed' as check_name,
        "table",
        source_file as file,
        source_row as "row",
        bond_id as value,
        format(
            '{} is exchanged into {}, which floats or is of another universe. The par counts as sold at {}.',
            bond_id, new_bond_id, price
        ) as message,
        event_date as issue_date
    from redemptions
    where kind = 'exchange' and not is_followed

    union all by name

    select
        'exchange_not_in_amount' as check_name,
        "table",
        source_file as file,
        source_row as "row",
        new_bond_id as value,
        format(
            '{} receives par of {} on {}, but its own amount does not rise then. The next profile takes its own '
            || 'amount. Add a row to amounts.',
            new_bond_id, bond_id, event_date
        ) as message,
        event_date as issue_date
    from redemptions
    where kind = 'exchange'
        and (
            select
                arg_max(amounts.amount, amounts.effective_date) > 0
                and max(amounts.effective_date) < redemptions.event_date
                and not arg_max(amounts.counts_after_fixing, amounts.effective_date)
            from amounts
            where amounts.bond_id = redemptions.new_bond_id
                and amounts.effective_date <= last_day(redemptions.event_date)
        )

    union all by name

    select
        'redemption_exceeds_amount' as check_name,
        "table",
        source_file as file,
        source_row as "row",
        'amount' as "column",
        format('{:.0f}', amount) as value,
        format(
            'Only {:.0f} of {} was outstanding, so all of it is redeemed. Check this row against amounts.',
            amount_before, bond_id
        ) as message,
        event_date as issue_date
    from redemptions
    where amount_before > 0 and amount - amount_before >= 1

    union all by name

    select
        'error' as severity,
        'exchange_into_repaid_bond' as check_name,
        exchanges."table",
        exchanges.source_file as file,
        exchanges.source_row as "row",
        'new_bond_id' as "column",
        exchanges.new_bond_id as value,
        format(
            '{} cannot be received on {}: none of it is left after its {} of {}.',
            exchanges.new_bond_id, exchanges.event_date, gone.kind, gone.event_date
        ) as message,
        exchanges.event_date as issue_date
    from redemptions as exchanges
    inner join redemptions as gone on exchanges.new_bond_id = gone.bond_id and exchanges.event_date > gone.event_date
    where gone.redeemed_share = 1
),

in_history as (
    select issues.* replace (coalesce(issues.severity, 'warning') as severity)
    from issues
    inner join history
        on issues.issue_date <= history.last_date
            and (issues.issue_date >= history.first_date or issues.check_name = 'redemption_exceeds_amount')
)

{{ as_issues('in_history') }}
