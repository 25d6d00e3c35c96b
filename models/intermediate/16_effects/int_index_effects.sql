-- The effects of int_bond_effects for each index's month, at opening exchange rates. What is left of the gain of a bond
-- that they explain, apart from inflation, is its spread effect.
{{ kept_by_month('level_date') }}
{{ joins_as_written() }}
{%- set effects = valued_effects() + ['spread'] %}

with closes as (
    select * from {{ ref('int_month_closes') }}
    where {{ in_due_months('price_date') }}
),

bond_effects as (
    select effects.* from {{ ref('int_bond_effects') }} as effects
    inner join {{ ref('int_bond_terms') }} as terms on effects.bond_id = terms.bond_id
    semi join closes
        on closes.universe in (terms.universe, 'mixed')
            and effects.rebalance_date = closes.opening_date
            and effects.level_date = closes.price_date
    where {{ in_due_months('(effects.rebalance_date + 1)') }}
),

prices as (
    select * from {{ ref('int_daily_prices') }}
    semi join closes using (price_date)
    where {{ in_risk_months('price_date') }}
),

segments as (
    select * from {{ ref('int_segment_terms') }}
    where not is_followed and {{ in_risk_months('(rebalance_date + 1)') }}
),

gains as (
    select
        bond_id,
        price_date as level_date,
        {{ price_gain() }} + {{ coupon_gain() }} + {{ principal_gain() }}
        + {{ spared_dividend() }} * opening_ratio as gain
    from ({{ bond_days('prices', 'segments') }})
),

resized as (
    select * from {{ ref('int_bond_states') }}
    where par_factor not in (0, 1)
),

legs as (
    select * from {{ ref('int_legs') }}
    where not is_preview
),

leg_baskets as (
    select * from {{ ref('int_leg_baskets') }}
    where {{ in_due_months('(as_of_date + 1)') }}
),

-- On 100 of the par that is left at the rebalance.
bond_months as (
    select
        bond_effects.bond_id,
        bond_effects.rebalance_date,
        bond_effects.level_date,
        {% for effect in valued_effects() -%}
            bond_effects.{{ effect }} / coalesce(resized.par_factor, 1) as {{ effect }},
        {% endfor -%}
        if(
            bond_effects.is_explained,
            gains.gain - (bond_effects.{{ valued_effects() | join(' + bond_effects.') }})
            / coalesce(resized.par_factor, 1),
            0
        ) as spread
    from bond_effects
    left join gains using (bond_id, level_date)
    left join resized
        on bond_effects.bond_id = resized.bond_id
            and bond_effects.rebalance_date >= resized.state_start
            and bond_effects.rebalance_date < resized.state_end
),

baskets as (
    select
        bond_months.rebalance_date,
        positions.basket_id,
        bond_months.level_date as price_date,
        {% for effect in effects -%}
            sum(positions.par / 100 * bond_months.{{ effect }}) as {{ effect }},
        {% endfor %}
    from {{ ref('int_positions') }} as positions
    inner join bond_months
        on positions.bond_id = bond_months.bond_id and positions.as_of_date = bond_months.rebalance_date
    where {{ in_due_months('(positions.as_of_date + 1)') }}
    group by bond_months.rebalance_date, positions.basket_id, bond_months.level_date
),

summed as (
    {{ sum_into_legs('baskets', effects) }}
)

select
    legs.index_id,
    summed.price_date as level_date,
    {% for effect in effects -%}
        100 * sum(summed.{{ effect }} * legs.opening_rate / legs.index_value) as {{ effect }}_pct,
    {% endfor %}
from summed
inner join legs on summed.leg_id = legs.leg_id
group by legs.index_id, summed.price_date
