-- Each currency's rates on each of a fund's days, in units of the fund's currency. A missing one carries forward in the
-- month, but a step counts the currency only with a rate at both its ends. Our reading: a fund is hedged, and its cash
-- earns interest, if its benchmark's does. Each step is hedged from its own opening rate, for its share of the premium.
with days as (
    select * from {{ ref('int_portfolio_days') }}
),

funds as (
    select distinct portfolio_id, benchmark_id, value_currency from days
),

currencies as (
    select portfolio_id, currency from {{ ref('int_portfolio_holdings') }}
    union
    select portfolio_id, currency from {{ ref('int_portfolio_repayments') }}
    union
    select portfolio_id, value_currency as currency from funds
    union
    select funds.portfolio_id, legs.currency from funds
    inner join {{ ref('int_benchmarks') }} using (benchmark_id)
    inner join {{ ref('int_legs') }} as legs using (index_id)
    {%- for given in ['stg_portfolio_holdings', 'int_portfolio_trades'] %}
        union
        select portfolio_id, cash_currency as currency from {{ ref(given) }}
        where cash_currency is not null
    {%- endfor %}
),

quoted as (
    select
        days.*,
        currencies.currency,
        currencies.currency = days.value_currency as is_home,
        if(is_home, 1, base_opening.spot / local_opening.spot) as opening_rate,
        -- A benchmark in local currencies holds its exchange rates for the month.
        if(is_home or days.base_currency = 'LOCAL', opening_rate, base_spot.spot / local_spot.spot) as quoted_rate,
        if(days.is_hedged and not is_home, base_forward.forward_1m / local_forward.forward_1m - opening_rate, 0)
        / (last_day(days.rebalance_date + 1) - days.rebalance_date) as premium_a_day,
        if(days.reinvests_cash, coalesce(deposits.interest_to_date, 0), 0) as interest_to_date
    from days
    inner join currencies using (portfolio_id)
    inner join {{ ref('int_calendar') }} as rebalances on days.rebalance_date = rebalances.calendar_date
    {%- for name, kind, day in [
        ('spot', 'spot', 'days.level_date'), ('opening', 'spot', 'rebalances.last_calculation_day'),
        ('forward', 'forward', 'rebalances.last_calculation_day')
    ] %}
        {%- for side, currency in [('local', 'currencies.currency'), ('base', 'days.value_currency')] %}
            left join {{ ref('int_' ~ kind ~ '_rates') }} as {{ side }}_{{ name }}
                on {{ day }} = {{ side }}_{{ name }}.calendar_date and {{ currency }} = {{ side }}_{{ name }}.currency
        {%- endfor %}
    {%- endfor %}
    left join {{ ref('int_deposit_rates') }} as deposits
        on currencies.currency = deposits.currency and days.settlement_date = deposits.calendar_date
),

carried as (
    select
        *,
        last_value(quoted_rate ignore nulls) over so_far as rate,
        coalesce(opening_rate, first_value(quoted_rate ignore nulls) over so_far) as month_rate
    from quoted
    window so_far as (partition by portfolio_id, currency, rebalance_date order by level_date)
),

steps as (
    select
        starts.portfolio_id,
        starts.currency,
        starts.level_date as step_date,
        starts.rate,
        starts.settlement_date,
        coalesce(ends.interest_to_date, starts.interest_to_date) as end_interest_to_date,
        case
            when starts.quoted_rate is null or (ends.level_date is not null and ends.quoted_rate is null)
                then 'fx_rates has no rate for its currency'
            when ends.level_date is not null and starts.premium_a_day is null
                then 'fx_rates has no forward rate to hedge it'
        end as gap
    from carried as starts
    left join carried as ends
        on starts.portfolio_id = ends.portfolio_id
            and starts.currency = ends.currency
            and starts.rebalance_date = ends.rebalance_date
            and starts.next_valuation_date = ends.level_date
    where starts.opens and starts.is_valuation_day
)

select
    carried.portfolio_id,
    carried.rebalance_date,
    carried.level_date,
    carried.currency,
    carried.is_home,
    carried.step_date,
    carried.holding_date,
    carried.opens,
    carried.is_valuation_day,
    carried.rate,
    carried.month_rate,
    if(
        carried.is_hedged,
        earning.rate + carried.premium_a_day * (carried.settlement_date - earning.settlement_date),
        carried.rate
    ) as hedge_rate,
    carried.interest_to_date,
    -- Of the step that earns the day's return, and of the one that begins at its close.
    earning.gap as closing_gap,
    beginning.gap as opening_gap,
    beginning.end_interest_to_date as next_interest_to_date
from carried
left join steps as earning using (portfolio_id, currency, step_date)
left join steps as beginning
    on carried.opens
        and carried.portfolio_id = beginning.portfolio_id
        and carried.currency = beginning.currency
        and carried.level_date = beginning.step_date
order by carried.rebalance_date, carried.portfolio_id
