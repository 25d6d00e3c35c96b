-- Each holding through each step, in the fund's currency. Cash that a step begins with is a holding of its own, with
-- no bond_id. A holding counts in the step's return only if it can be valued at both ends.
{{ kept_by_month('(rebalance_date + 1)') }}
{%- set groups = group_columns() | reject('eq', 'currency') | list %}

with valued as materialized (
    select * from {{ ref('int_portfolio_values') }}
    where is_valuation_day and {{ in_due_months('(rebalance_date + 1)') }}
),

starts as (
    select distinct portfolio_id, step_date, bond_id, priced_bond_id, settlement_date, clean_price, yield_pct, rate
    from valued
    where is_hedged and not is_step_end
),

-- Our reading: a fund is hedged if its benchmark is. Each step is hedged as the index's month is, from the step's own
-- opening yield and spot rate, and earns its share of the month's forward premium.
hedges as (
    select
        ends.portfolio_id,
        ends.step_date,
        ends.bond_id,
        ends.par,
        ends.clean_price,
        ends.accrued,
        starts.clean_price as opening_price,
        starts.rate
        + (base_forward.forward_1m / local_forward.forward_1m - base_spot.spot / local_spot.spot)
        * (ends.settlement_date - starts.settlement_date)
        / (last_day(ends.rebalance_date + 1) - ends.rebalance_date) as hedge_rate,
        {{ cycles_to_coupon('states', 'ends.settlement_date') }} as cycles_to_coupon,
        starts.yield_pct / 100 / states.coupon_frequency as period_yield,
        if(period_yield > -1, ln(1 + period_yield), null) as log_yield,
        workouts.* exclude (state_id)
    from valued as ends
    inner join starts
        on ends.portfolio_id = starts.portfolio_id
            and ends.step_date = starts.step_date
            and ends.bond_id = starts.bond_id
            and ends.grouped_bond_id = starts.priced_bond_id
    left join {{ ref('int_bond_states') }} as states
        on ends.priced_bond_id = states.bond_id and ends.state_start = states.state_start
    left join {{ ref('int_workouts') }} as workouts on states.state_id = workouts.state_id and not workouts.is_call
    {%- for kind in ['spot', 'forward'] %}
        {%- for side, currency in [('local', 'currency'), ('base', 'value_currency')] %}
            left join {{ ref('int_' ~ kind ~ '_rates') }} as {{ side }}_{{ kind }}
                on ends.opening_date = {{ side }}_{{ kind }}.calendar_date
                    and ends.{{ currency }} = {{ side }}_{{ kind }}.currency
        {%- endfor %}
    {%- endfor %}
    where ends.is_hedged and ends.is_step_end
),

discounted as (
    select *, log_yield as rate, {{ value_at_coupon() }} as value_at_coupon from hedges
),

exposed as (
    select
        portfolio_id,
        step_date,
        bond_id,
        any_value(hedge_rate) as hedge_rate,
        sum(par / 100 * {{ unhedged_price() }}) as unhedged_value
    from discounted
    group by portfolio_id, step_date, bond_id
),

summed as (
    select
        portfolio_id,
        step_date,
        rebalance_date,
        bond_id,
        any_value(currency) as currency,
        min(gap) filter (where not is_step_end) as opening_gap,
        coalesce(opening_gap, min(gap)) as price_gap,
        arg_max(grouped_bond_id, par) filter (where not is_step_end) as grouped_bond_id,
        -- Without an exchange rate, a unit of par counts as one of the fund's currency.
        sum(par * coalesce(rate, 1)) filter (where not is_step_end) as par,
        sum(market_value * rate) filter (where not is_step_end) as market_value,
        sum(market_value * rate) filter (where not is_step_end and modified_duration is not null) as yield_value,
        sum(market_value * rate * modified_duration) filter (where not is_step_end) as duration_sum,
        min(quote_date) filter (where par > 0 and not is_step_end) as opening_quote_date,
        min(quote_date) filter (where par > 0 and is_step_end) as closing_quote_date,
        sum(value * rate) filter (where not is_step_end) as opening_value,
        sum(value) filter (where is_step_end) as local_value,
        max(rate) filter (where is_step_end) as closing_rate,
        sum(cash * rate) filter (where not is_step_end) as opening_cash,
        sum(cash) filter (where not is_step_end)
        + sum(cash_received) filter (where not is_step_end)
        * (max(interest_to_date) filter (where is_step_end) - max(interest_to_date) filter (where not is_step_end))
            as local_cash
    from valued
    group by portfolio_id, step_date, rebalance_date, bond_id
),

holdings as (
    select
        summed.*,
        if(exposed.bond_id is null, summed.closing_rate, exposed.hedge_rate) as held_rate,
        coalesce(
            summed.price_gap,
            if(exposed.bond_id is not null and held_rate is null, 'fx_rates has no forward rate to hedge it', null)
        ) as gap,
        summed.local_value * held_rate + coalesce(exposed.unhedged_value, 0) * (summed.closing_rate - held_rate)
            as closing_value,
        summed.local_cash * held_rate as closing_cash
    from summed
    left join exposed using (portfolio_id, step_date, bond_id)
),

bonds as (
    select
        holdings.portfolio_id,
        holdings.rebalance_date,
        holdings.step_date,
        holdings.bond_id,
        holdings.currency,
        {% for column in groups -%}
            bonds.{{ column }},
        {% endfor -%}
        holdings.gap,
        holdings.par,
        holdings.opening_quote_date,
        holdings.closing_quote_date,
        {% for column in ['market_value', 'yield_value', 'duration_sum'] -%}
            if(holdings.opening_gap is null, holdings.{{ column }}, null) as {{ column }},
        {% endfor -%}
        if(holdings.gap is null, holdings.opening_value - holdings.opening_cash, null) as opening_value,
        if(holdings.gap is null, holdings.closing_value - holdings.closing_cash, null) as closing_value
    from holdings
    inner join {{ ref('int_portfolio_bonds') }} as bonds
        on holdings.grouped_bond_id = bonds.bond_id and holdings.rebalance_date = bonds.rebalance_date
),

cash as (
    select
        portfolio_id,
        rebalance_date,
        step_date,
        currency,
        {% for column in groups -%}
            'CASH' as {{ column }},
        {% endfor -%}
        sum(opening_cash) as opening_value,
        sum(closing_cash) as closing_value
    from holdings
    where gap is null and abs(opening_cash) > 0
    group by portfolio_id, rebalance_date, step_date, currency
)

select * from bonds
union all by name
select * from cash
order by step_date
