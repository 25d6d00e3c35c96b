-- Each fund's cash in each currency: all that has come in since the latest list, with simple interest. Our reading: a
-- step's hedge is settled in the fund's own currency, so the foreign currencies come first.
-- A deposit is worth its amount times 1 + interest_to_date, less its amount times the interest_to_date of its own day.
with flows as (
    select * from {{ ref('int_portfolio_flows') }}
),

gains as (
    select
        portfolio_id,
        step_date,
        level_date,
        currency,
        sum(amount) filter (where is_earned) as paid,
        sum(amount * interest_to_date) filter (where is_earned) as paid_offset,
        sum(trading_gain) as trading_gain
    from flows
    group by portfolio_id, step_date, level_date, currency
),

days as (
    select
        rates.*,
        coalesce(sum(gains.paid) over in_step * (1 + rates.interest_to_date) - sum(gains.paid_offset) over in_step, 0)
        + coalesce(gains.trading_gain, 0) + coalesce(bonds.closing_value, 0) as bonds_closing_value,
        coalesce(bonds.unhedged_value, 0) as unhedged_value
    from {{ ref('int_portfolio_rates') }} as rates
    left join gains using (portfolio_id, step_date, level_date, currency)
    left join {{ ref('int_portfolio_bond_sums') }} as bonds using (portfolio_id, rebalance_date, level_date, currency)
    window in_step as (partition by portfolio_id, currency, step_date order by level_date)
),

{% for part in ['foreign', 'home'] -%}
    {{ part }}_deposits as (
        select
            portfolio_id,
            holding_date,
            level_date,
            currency,
            sum(amount) as amount,
            sum(amount * interest_to_date) as interest_offset
        from (
            select * from flows
            {%- if part == 'home' %}
                union all by name
                select
                    days.* exclude (holding_date),
                    foreign_closes.step_holding_date as holding_date,
                    foreign_closes.hedge_gain as amount
                from foreign_closes
                inner join days using (portfolio_id, rebalance_date, level_date)
                where days.is_home and days.is_valuation_day and foreign_closes.hedge_gain != 0
            {%- endif %}
        ) as deposits
        group by portfolio_id, holding_date, level_date, currency
    ),

    {{ part }}_balances as (
        select
            days.*,
            coalesce(sum(deposits.amount) over since_list, 0) as principal,
            principal * (1 + days.interest_to_date) - coalesce(sum(deposits.interest_offset) over since_list, 0) as cash
        from days
        left join {{ part }}_deposits as deposits using (portfolio_id, holding_date, level_date, currency)
        where days.opens and {{ 'not' if part == 'foreign' }} days.is_home
        window since_list as (partition by portfolio_id, currency, holding_date order by level_date)
    ),

    {{ part }}_closes as (
        select
            days.*,
            today.principal,
            today.cash,
            opening.holding_date as step_holding_date,
            opening.principal * (days.interest_to_date - opening.interest_to_date) as step_interest,
            opening.cash + step_interest as closing_cash,
            if(days.closing_gap is null, days.bonds_closing_value + closing_cash, null) as closing_value,
            (closing_value - days.unhedged_value) * (days.hedge_rate - days.rate) as hedge_gain
        from days
        left join {{ part }}_balances as today using (portfolio_id, rebalance_date, level_date, currency)
        left join {{ part }}_balances as opening
            on days.portfolio_id = opening.portfolio_id
                and days.step_date = opening.level_date
                and days.currency = opening.currency
        where {{ 'not' if part == 'foreign' }} days.is_home
    ),

{% endfor -%}

closes as (
    select * from foreign_closes
    union all
    select * from home_closes
)

-- Inside a step, what its hedge has gained so far counts as cash.
select
    * exclude (bonds_closing_value, unhedged_value, step_holding_date) replace (
        cash + if(
            is_home and not is_valuation_day,
            coalesce(sum(hedge_gain) over (partition by portfolio_id, rebalance_date, level_date), 0),
            0
        ) as cash
    )
from closes
order by rebalance_date, portfolio_id
