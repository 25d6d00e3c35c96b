-- What each group of a fund and of its benchmark was worth at both ends of a step, in the fund's currency, and the
-- parts of its gain. Our reading: what a bond pays stays in its group to the end of the step, and is then CASH. A
-- benchmark's cash is CASH too, unless the fund begins the step with none.
{{ config(materialized='view') }}

{%- set groups = fund_dimensions() %}
{%- set day = 'portfolio_id, rebalance_date, level_date, currency' %}
{%- set amounts = [
    'opening', 'closing', 'opening_interest', 'closing_interest', 'paid', 'unhedged_value', 'principal', 'trading_gain'
] %}

-- Amounts are in the bond's currency, and leave interest out.
with of_bonds as (
    select
        {{ day }},
        {{ period_ends() }},
        bond_id,
        false as is_benchmark,
        case when is_opening then market_value end as opening,
        case when is_closing then market_value end as closing
    from {{ stored('int_portfolio_values') }}
    where is_valuation_day
    union all by name
    select {{ day }}, {{ period_ends() }}, bond_id, false as is_benchmark, unhedged_value
    from {{ stored('int_portfolio_hedges') }}
    inner join {{ stored('int_portfolio_days') }} using (portfolio_id, rebalance_date, level_date)
    union all by name
    select
        flows.portfolio_id,
        flows.rebalance_date,
        steps.end_date as level_date,
        flows.currency,
        {{ period_ends('steps') }},
        flows.bond_id,
        false as is_benchmark,
        case when flows.is_earned then flows.amount end as paid,
        paid as closing,
        -paid * flows.interest_to_date as closing_interest,
        flows.trading_gain
    from {{ stored('int_portfolio_flows') }} as flows
    inner join {{ stored('int_portfolio_steps') }} as steps using (portfolio_id, step_date)
    where flows.is_earned or flows.trading_gain != 0
    union all by name
    select
        {{ day }},
        {{ period_ends() }},
        bond_id,
        true as is_benchmark,
        index_id,
        value as opening,
        value as closing,
        interest_earned as opening_interest,
        interest_earned as closing_interest,
        unhedged_value,
        principal
    from {{ stored('int_benchmark_values') }}
    where is_valuation_day
),

grouped as (
    select of_bonds.*, bonds.* exclude (rebalance_date, {{ period_ends() }}, bond_id, currency)
    from of_bonds
    inner join {{ with_periods('int_portfolio_bonds', 'rebalance_date') }} as bonds
        using (rebalance_date, {{ period_ends() }}, bond_id)
    union all by name
    select
        {{ day }},
        {{ period_ends() }},
        {{ groups_called('CASH', ['bond_id']) }},
        false as is_benchmark,
        cash as opening,
        closing_cash - step_interest as closing,
        step_interest as closing_interest
    from {{ stored('int_portfolio_cash') }} as balances
    inner join {{ stored('int_portfolio_days') }} using (portfolio_id, rebalance_date, level_date)
    where balances.is_valuation_day and (cash != 0 or closing_cash != 0)
),

summed as (
    select
        {{ day }},
        {{ period_ends() }},
        is_benchmark,
        index_id,
        is_explained,
        dimension,
        {{ group_in_dimension(groups) }} as group_id,
        {% for amount in amounts -%}
            coalesce(sum({{ amount }}), 0) as {{ amount }},
        {% endfor %}
    from grouped
    cross join {{ dimension_rows(groups) }}
    group by {{ day }}, {{ period_ends() }}, is_benchmark, index_id, is_explained, dimension, group_id
),

-- A day closes one step and opens the next. Then a benchmark's cash moves out of its bond's group, and into CASH.
edges as (
    select
        summed.*,
        rates.* exclude ({{ day }}),
        edges.*,
        case
            when summed.is_benchmark then legs.held_rate
            when edges.edge = 'closing' then rates.hedge_rate
            else rates.rate
        end as counted_rate,
        legs.next_held_rate,
        coalesce(case edges.edge when 'closing' then legs.closing_scale else legs.opening_scale end, 1) as scale,
        summed.unhedged_value * (coalesce(legs.exposed_rate, rates.rate) - counted_rate) as exposed_gain,
        summed.closing_interest + summed.paid * rates.interest_to_date as interest,
        case when legs.reinvests_cash then summed.principal else 0 end
        * (rates.next_interest_to_date - rates.interest_to_date) as next_interest
    from summed
    inner join {{ stored('int_portfolio_rates') }} as rates using ({{ day }})
    left join {{ stored('int_benchmark_rates') }} as legs using ({{ day }}, index_id)
    cross join (values ('closing', 0), ('opening', 0), ('cash', -1), ('cash', 1)) as edges (edge, moved)
    where rates.is_valuation_day
        and case edges.edge
            when 'closing' then summed.is_benchmark or rates.closing_gap is null
            when 'opening' then rates.opens and (summed.is_benchmark or rates.opening_gap is null)
            else rates.opens and summed.principal != 0
        end
)

select
    portfolio_id,
    {{ period_ends() }},
    case edge when 'closing' then step_date else level_date end as step_date,
    dimension,
    case when moved = 1 and dimension != 'currency' then 'CASH' else group_id end as group_id,
    is_benchmark,
    is_explained,
    edge = 'cash' as is_moved_cash,
    scale * case edge
        when 'opening' then (opening + opening_interest) * counted_rate + exposed_gain
        when 'cash' then moved * (principal + opening_interest) * counted_rate
        else 0
    end as opening_value,
    scale * case edge
        when 'closing' then (closing + interest + trading_gain) * counted_rate + exposed_gain
        when 'cash' then moved * (principal + opening_interest + next_interest) * next_held_rate
        else 0
    end as closing_value,
    scale * month_rate * case edge when 'closing' then closing when 'opening' then -opening else 0 end as bond_gain,
    scale * month_rate
    * case edge when 'closing' then interest when 'opening' then -opening_interest else moved * next_interest end
        as interest_gain,
    case edge when 'closing' then trading_gain * counted_rate else 0 end as trading_gain
from edges
