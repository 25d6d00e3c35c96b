-- The gate before a fund's results: a trade that cannot be made, a value that is not positive, and a list that is not
-- what the trades imply.
{{ config(post_hook='{{ stop_on_errors(this) }}', meta={'is_private': true}) }}

with trades as (
    select * from {{ ref('int_portfolio_trades') }}
),

lists as (
    select * from {{ ref('int_portfolio_lists') }}
    where is_used
),

holdings as (
    select * from {{ ref('int_portfolio_holdings') }}
    where portfolio_id in (select trades.portfolio_id from trades)
),

flows as (
    select * from {{ ref('int_portfolio_flows') }}
),

traded as (
    select
        portfolio_id,
        settlement_date,
        level_date,
        bond_id,
        settlement_date = held_to as is_in_next_list,
        sum(par) as par,
        max(abs(par)) as largest_par,
        arg_min((source_file, source_row), (par, source_row)) as place
    from trades
    where cash_currency is null
    group by all
),

-- What is left after the day's trades. Where that day's list holds them, they come on top of what was held before.
left_over as (
    select
        traded.*,
        coalesce(sum(holdings.par) filter (where if(
            traded.is_in_next_list,
            traded.settlement_date > holdings.held_from,
            traded.settlement_date < holdings.held_to
        )), 0) + any_value(if(traded.is_in_next_list, traded.par, 0)) as par_left
    from traded
    left join holdings
        on traded.portfolio_id = holdings.portfolio_id
            and traded.bond_id = holdings.priced_bond_id
            and traded.settlement_date between holdings.first_date and holdings.last_date
    where traded.par < 0
    group by all
),

unpriced_flows as (
    select * from flows
    where amount is null
),

trading as (
    select portfolio_id, min(trade_date) as first_date, max(trade_date) as last_date from trades
    group by portfolio_id
),

-- A fund that has traded is expected to give all its trades, up to the last of them.
checked_lists as (
    select lists.*, earlier.holding_date as earlier_date
    from lists
    inner join lists as earlier on lists.portfolio_id = earlier.portfolio_id and lists.settlement_date = earlier.held_to
    inner join trading on lists.portfolio_id = trading.portfolio_id
    where lists.holding_date >= trading.first_date and earlier.holding_date < trading.last_date
),

listed_less_implied as (
    select
        checked_lists.portfolio_id,
        checked_lists.holding_date,
        holdings.priced_bond_id as bond_id,
        holdings.par * (
            (checked_lists.settlement_date < holdings.held_to)::integer
            - (checked_lists.settlement_date > holdings.held_from)::integer
        ) as par
    from (select *, unnest(list_distinct([held_from, held_to])) as settlement_date from holdings) as holdings
    inner join checked_lists using (portfolio_id, settlement_date)
    where settlement_date between holdings.first_date and holdings.last_date
    union all
    select portfolio_id, checked_lists.holding_date, traded.bond_id, -traded.par as par
    from traded
    inner join checked_lists using (portfolio_id, settlement_date)
    union all
    select
        checked_lists.portfolio_id,
        checked_lists.holding_date,
        'CASH_' || flows.currency as bond_id,
        flows.amount * (1 + rates.interest_to_date - flows.interest_to_date)
        * if(flows.holding_date = checked_lists.holding_date, 1, -1) as par
    from checked_lists
    inner join flows
        on checked_lists.portfolio_id = flows.portfolio_id
            and flows.holding_date between checked_lists.earlier_date and checked_lists.holding_date
    inner join {{ ref('int_portfolio_rates') }} as rates
        on checked_lists.portfolio_id = rates.portfolio_id
            and checked_lists.level_date = rates.level_date
            and flows.currency = rates.currency
    where rates.opens and (flows.holding_date = checked_lists.earlier_date or flows.kind = 'list')
),

differences as (
    select portfolio_id, holding_date, bond_id, sum(par) as par from listed_less_implied
    group by portfolio_id, holding_date, bond_id
    having abs(sum(par)) > 1
),

-- Trades that take out all but a ten-millionth were meant to empty the fund.
worthless as (
    select totals.portfolio_id, min(totals.level_date) as level_date, min(totals.holding_date) as holding_date
    from {{ ref('int_portfolio_totals') }} as totals
    inner join lists using (portfolio_id, holding_date)
    where totals.opens
        and totals.covered_share = 1
        and not (lists.is_empty and totals.is_empty)
        and totals.market_value <= if(totals.level_date = lists.level_date, 0, 1e-7 * coalesce(totals.closing_value, 0))
        and totals.portfolio_id in (
            select flows.portfolio_id from flows
            where flows.kind != 'payment'
        )
    group by totals.portfolio_id
),

of_trades as (
    select
        'oversold' as check_name,
        place,
        'par' as "column",
        bond_id as value,
        format(
            '{}: the sales of {} on {} are {:,.2f} more than the fund holds. Short bonds are not calculated. '
            || 'Correct the par, or add the purchase.',
            portfolio_id, bond_id, level_date, -par_left
        ) as message,
        level_date as issue_date
    from left_over
    where par_left < -{{ par_rounding('largest_par') }}
    qualify row_number() over (partition by portfolio_id, bond_id order by level_date) = 1
    union all
    select
        'trade_after_repayment' as check_name,
        (trades.source_file, trades.source_row) as place,
        'trade_date' as "column",
        trades.trade_date::varchar as value,
        format(
            '{}: {} was repaid by {}, and its repayment is already in the fund''s cash. Remove the row, or correct it.',
            trades.portfolio_id, trades.bond_id, trades.level_date
        ) as message,
        trades.level_date as issue_date
    from trades
    semi join {{ ref('int_bond_states') }} as states
        on trades.bond_id = states.bond_id and states.par_factor = 0 and trades.settlement_date >= states.state_start
    union all
    select
        'trade_without_price' as check_name,
        (trades.source_file, trades.source_row) as place,
        'price' as "column",
        trades.bond_id as value,
        format('{}: {} has no price for {} to trade at. Give the price.', portfolio_id, bond_id, level_date) as message,
        level_date as issue_date
    from trades
    semi join unpriced_flows using (portfolio_id, level_date, bond_id)
    where trades.price is null
),

priced as (
    select
        portfolio_id,
        level_date,
        bond_id,
        sum(abs(par)) as par,
        arg_max(price, abs(par)) as price,
        arg_max((source_file, source_row), abs(par)) as place
    from trades
    where price is not null
    group by portfolio_id, level_date, bond_id
),

far_prices as (
    select priced.*, 100 * abs(flows.trading_gain) / priced.par as points
    from priced
    inner join flows using (portfolio_id, level_date, bond_id)
    where points > {{ parameter('price_jump_pct', 'priced.level_date') }}
),

issues as (
    select 'error' as severity, 'portfolio_trades' as "table", * from of_trades
    union all by name
    select
        'warning' as severity,
        'portfolio_trades' as "table",
        'trade_price_far_from_close' as check_name,
        place,
        'price' as "column",
        price::varchar as value,
        format(
            '{}: {} was traded {:.2f} points from its close of {}. The difference is in the return. Check the price.',
            portfolio_id, bond_id, points, level_date
        ) as message,
        level_date as issue_date
    from far_prices
    union all by name
    select
        'error' as severity,
        if(trades.source_row is null, 'portfolio_holdings', 'portfolio_trades') as "table",
        'value_not_positive' as check_name,
        (coalesce(trades.source_file, lists.source_file), coalesce(trades.source_row, lists.source_row)) as place,
        worthless.portfolio_id as value,
        format(
            '{}: the fund is worth nothing, or less, on {}. Check its cash. To close it, give a list with a par of 0.',
            worthless.portfolio_id, worthless.level_date
        ) as message,
        worthless.level_date as issue_date
    from worthless
    inner join lists using (portfolio_id, holding_date)
    left join trades
        on worthless.portfolio_id = trades.portfolio_id
            and worthless.holding_date = trades.holding_date
            and worthless.level_date = trades.level_date
    qualify row_number() over (partition by worthless.portfolio_id order by trades.cash_currency, trades.par) = 1
    union all by name
    select
        'warning' as severity,
        'portfolio_holdings' as "table",
        'list_differs_from_trades' as check_name,
        (lists.source_file, lists.source_row) as place,
        'par' as "column",
        arg_max(differences.bond_id, (abs(differences.par), differences.par, differences.bond_id)) as value,
        format(
            '{}: the list of {} has {:,} {} of {} than the trades imply (such bonds and cash: {}). '
            || 'The list counts, and the difference earns nothing. Add any trade that is missing.',
            portfolio_id, holding_date, max(abs(differences.par))::bigint,
            if(max(differences.par) = max(abs(differences.par)), 'more', 'less'), value, count(*)
        ) as message,
        holding_date as issue_date
    from differences
    inner join lists using (portfolio_id, holding_date)
    group by portfolio_id, holding_date, lists.source_file, lists.source_row
)

{{ as_issues('(select * exclude (place), place[1] as file, place[2] as "row" from issues)') }}
