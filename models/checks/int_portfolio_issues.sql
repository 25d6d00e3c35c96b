-- What a fund's results leave out or take on trust. Each warning names the first input row that it is about.
with portfolios as (
    select * from {{ ref('stg_portfolios') }}
),

lists as (
    select *, (source_file, source_row) as place from {{ ref('int_portfolio_lists') }}
),

used_lists as (
    select * from lists
    where is_used
),

days as (
    select * from {{ ref('int_portfolio_days') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
),

carried as (
    select * from {{ ref('int_portfolio_carried_prices') }}
    where par != 0
),

spans as (
    select portfolio_id, min(level_date) as first_date, max(level_date) as last_date from days
    group by portfolio_id
),

gaps as (
    select portfolio_id, step_date as level_date, bond_id, gap from {{ ref('int_portfolio_gaps') }}
    union all
    select portfolio_id, level_date, 'CASH_' || currency as bond_id, opening_gap as gap
    from {{ ref('int_portfolio_cash') }}
    where opening_gap is not null and cash != 0
),

-- Prices that a fund carries, and those that an index does.
old_prices as (
    select portfolio_id, level_date, bond_id, quote_date from carried
    where not is_before_first_price
    union
    select holdings.portfolio_id, prices.price_date as level_date, holdings.bond_id, prices.quote_date
    from {{ ref('int_carried_prices') }} as prices
    inner join {{ ref('int_portfolio_holdings') }} as holdings
        on prices.bond_id = holdings.priced_bond_id
            and prices.rebalance_date = holdings.rebalance_date
            and prices.settlement_date between holdings.first_date and holdings.last_date
    where holdings.par != 0
        and prices.price_date - prices.quote_date >= {{ parameter('price_window_days', 'prices.price_date') }}
),

stale as (
    select old_prices.* from old_prices
    inner join calendar as valued on old_prices.level_date = valued.calendar_date
    inner join calendar as quoted on old_prices.quote_date = quoted.calendar_date
    semi join days
        on old_prices.portfolio_id = days.portfolio_id and old_prices.level_date = days.level_date
            and days.is_valuation_day
    where valued.calculation_day_number - quoted.calculation_day_number
        >= {{ parameter('price_window_days', 'valued.month_end') }}
),

of_bonds as (
    select
        'holding_not_valued' as check_name,
        portfolio_id,
        gaps.bond_id,
        format(
            '{}: {} is left out of the results between {} and {}, because {}. covered_share says how much remains.',
            portfolio_id, gaps.bond_id, min(level_date), max(coalesce(days.next_valuation_date, level_date)), gaps.gap
        ) as message,
        min(level_date) as issue_date
    from gaps
    inner join days using (portfolio_id, level_date)
    group by portfolio_id, gaps.bond_id, gaps.gap
    union all
    select
        'holding_price_stale' as check_name,
        portfolio_id,
        bond_id,
        format(
            '{}: on {}, {} is valued at its price of {} (such days: {}). Add newer prices.',
            portfolio_id, min(level_date), bond_id, min(quote_date), count(*)
        ) as message,
        min(level_date) as issue_date
    from stale
    group by portfolio_id, bond_id
    union all
    select
        'holding_before_first_price' as check_name,
        portfolio_id,
        bond_id,
        format(
            '{}: {} has no price yet from {} to {}, and is held at {}, its {} price.',
            portfolio_id, bond_id, min(level_date), max(level_date), arg_max(clean_price, level_date),
            if(max(trade_price) is null, 'first', 'trade')
        ) as message,
        min(level_date) as issue_date
    from carried
    where is_before_first_price
    group by portfolio_id, bond_id
),

-- The bond's row in the list then in force, or else its first trade, or else that list's first row.
of_bonds_in_input as (
    select
        of_bonds.check_name,
        if(listed.source_row is null and trades.source_row is not null, 'portfolio_trades', 'portfolio_holdings')
            as "table",
        (
            coalesce(listed.source_file, trades.source_file, lists.source_file),
            coalesce(listed.source_row, trades.source_row, lists.source_row)
        ) as place,
        'bond_id' as "column",
        of_bonds.bond_id as value,
        of_bonds.message,
        of_bonds.issue_date
    from of_bonds
    asof inner join used_lists as lists
        on of_bonds.portfolio_id = lists.portfolio_id and of_bonds.issue_date >= lists.level_date
    left join {{ ref('stg_portfolio_holdings') }} as listed
        on of_bonds.portfolio_id = listed.portfolio_id
            and lists.holding_date = listed.holding_date
            and of_bonds.bond_id = listed.bond_id
    left join {{ ref('int_portfolio_trades') }} as trades
        on of_bonds.portfolio_id = trades.portfolio_id and of_bonds.bond_id = trades.bond_id
    qualify row_number() over (partition by of_bonds.message order by trades.trade_date, place) = 1
),

of_lists as (
    select
        'holdings_not_used' as check_name,
        arg_min(lists.place, lists.holding_date) as place,
        'holding_date' as "column",
        min(lists.holding_date)::varchar as value,
        format(
            '{}: the holdings of {} are not used (such dates: {}). The fund runs from {} to {}, and of the dates that'
            || ' fall on one calculation day the latest counts.',
            portfolio_id, value, count(*), spans.first_date, spans.last_date
        ) as message,
        min(lists.holding_date) as issue_date
    from lists
    inner join spans using (portfolio_id)
    where not lists.is_used
    group by portfolio_id, spans.first_date, spans.last_date
    union all
    select
        'holdings_before_benchmark' as check_name,
        place,
        'holding_date' as "column",
        holding_date::varchar as value,
        format(
            '{}: the benchmark starts on {}, so the holdings of {} are taken as those of that day.',
            portfolio_id, level_date, holding_date
        ) as message,
        level_date as issue_date
    from lists
    where is_used and holding_date < level_date
    union all
    select
        'fund_holds_nothing' as check_name,
        lists.place,
        'par' as "column",
        lists.holding_date::varchar as value,
        format(
            '{}: the list of {} has no par, and a later list or trade follows it. Until then the fund counts as cash '
            || 'with no return, and its benchmark goes on.',
            portfolio_id, lists.holding_date
        ) as message,
        lists.level_date as issue_date
    from lists
    inner join spans using (portfolio_id)
    where lists.is_used and lists.is_empty and lists.level_date < spans.last_date
),

of_trades as (
    select
        'trades_not_used' as check_name,
        min((given.source_file, given.source_row)) as place,
        'trade_date' as "column",
        min(given.trade_date)::varchar as value,
        format(
            if(
                given.trade_date > spans.last_date,
                '{0}: the trades from {1} are not used (such rows: {2}), as the fund runs to {3}.',
                '{0}: the trades of {1} are not used (such rows: {2}). The first list is the fund at that close, '
                || 'so it holds them already. If it does not, date the list a day earlier.'
            ),
            portfolio_id, value, count(*), spans.last_date
        ) as message,
        min(given.trade_date) as issue_date
    from {{ ref('stg_portfolio_trades') }} as given
    inner join spans using (portfolio_id)
    anti join {{ ref('int_portfolio_trades') }} using (portfolio_id, trade_date)
    where given.par != 0
    group by portfolio_id, spans.last_date, given.trade_date > spans.last_date
),

statuses as (
    select index_id as benchmark_id, status from {{ ref('int_bond_indices') }}
    union all
    select index_id as benchmark_id, if(status = 'calculated', 'holds levels of the input, not bonds', status) as status
    from {{ ref('int_composite_indices') }}
),

benchmarks as (
    select * from {{ ref('int_benchmarks') }}
),

-- The indices that leave a currency open, in a blend whose fund is hedged.
unhedged as (
    select benchmark_id, string_agg(distinct index_id, ', ' order by index_id) as index_ids
    from benchmarks
    inner join {{ ref('int_legs') }} as legs using (index_id)
    where not benchmarks.hedges_fund
        and legs.currency != benchmarks.value_currency
        and benchmark_id in (
            select hedged.benchmark_id from benchmarks as hedged
            where hedged.hedges_fund
        )
    group by benchmark_id
),

of_funds as (
    select
        'portfolio_not_calculated' as check_name,
        (portfolios.source_file, portfolios.source_row) as place,
        'benchmark_id' as "column",
        portfolios.benchmark_id as value,
        portfolios.portfolio_id || if(
            portfolios.benchmark_id in (select benchmarks.benchmark_id from benchmarks),
            ' has no results: it has no holdings by its benchmark''s last day.',
            ' has no results: its benchmark ' || statuses.status || '.'
        ) as message
    from portfolios
    inner join statuses on portfolios.benchmark_id = statuses.benchmark_id
    anti join spans on portfolios.portfolio_id = spans.portfolio_id
    union all
    select
        'benchmark_partly_hedged' as check_name,
        (portfolios.source_file, portfolios.source_row) as place,
        'benchmark_id' as "column",
        benchmark_id as value,
        format(
            '{} is taken as wholly hedged, as part of its benchmark is. {} is not hedged into its currency, and the '
            || 'difference shows as a currency effect.',
            portfolios.portfolio_id, unhedged.index_ids
        ) as message
    from portfolios
    inner join unhedged using (benchmark_id)
),

issues as (
    select
        * exclude (place),
        'warning' as severity,
        place[1] as file,
        place[2] as "row"
    from (
        select *, 'portfolio_holdings' as "table" from of_lists
        union all by name
        select *, 'portfolio_trades' as "table" from of_trades
        union all by name
        select *, 'portfolios' as "table" from of_funds
        union all by name
        select * from of_bonds_in_input
    ) as found
)

{{ as_issues('issues') }}
