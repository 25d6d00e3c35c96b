-- Each group's active effects in a month, as fractions. Repricing gives carry, the curve's three and inflation, at the
-- month's opening exchange rates. The rest of a bond's gain is spread or, where repricing does not explain it, other.
{{ config(materialized='view') }}

{%- set groups = fund_dimensions() %}
{%- set repriced = ['carry', 'roll_down', 'shift', 'shape', 'inflation'] %}

with pieces as (
    select
        pieces.portfolio_id,
        bonds.*,
        pieces.units / 100 * coalesce(legs.opening_scale, 1) * rates.month_rate
        * case when pieces.is_benchmark then -steps.benchmark_scale else steps.scale end as weight,
        {% for effect in repriced -%}
            weight * (ends.{{ effect }} - coalesce(starts.{{ effect }}, 0)) as {{ effect }},
        {% endfor %}
    from {{ stored('int_portfolio_pieces') }} as pieces
    inner join {{ stored('int_portfolio_steps') }} as steps using (portfolio_id, rebalance_date, step_date)
    inner join {{ with_periods('int_portfolio_bonds', 'rebalance_date') }} as bonds
        on pieces.rebalance_date = bonds.rebalance_date
            and pieces.bond_id = bonds.bond_id
            and {{ same_periods('pieces', 'bonds') }}
    inner join {{ stored('int_portfolio_rates') }} as rates
        on pieces.portfolio_id = rates.portfolio_id
            and pieces.rebalance_date = rates.rebalance_date
            and pieces.step_date = rates.level_date
            and bonds.currency = rates.currency
    inner join {{ stored('int_bond_effects') }} as ends
        on pieces.rebalance_date = ends.rebalance_date
            and pieces.bond_id = ends.bond_id
            and pieces.end_date = ends.level_date
            and {{ same_periods('pieces', 'ends') }}
    left join {{ stored('int_bond_effects') }} as starts
        on pieces.rebalance_date = starts.rebalance_date
            and pieces.bond_id = starts.bond_id
            and pieces.start_date = starts.level_date
            and {{ same_periods('pieces', 'starts') }}
    left join {{ stored('int_benchmark_legs') }} as legs
        on pieces.portfolio_id = legs.portfolio_id
            and pieces.rebalance_date = legs.rebalance_date
            and pieces.step_date = legs.level_date
            and pieces.index_id = legs.index_id
    where steps.link_factor is not null
),

parts as (
    select
        portfolio_id,
        {{ period_ends() }},
        dimension,
        {{ group_in_dimension(groups) }} as group_id,
        {{ repriced | join(', ') }},
        case when is_explained then -({{ repriced | join(' + ') }}) end as spread,
        case when not is_explained then -({{ repriced | join(' + ') }}) end as other
    from pieces
    cross join {{ dimension_rows(groups) }}
    union all by name
    select
        portfolio_id,
        {{ period_ends() }},
        dimension,
        group_id,
        interest as carry,
        explained as spread,
        currency,
        trading,
        unexplained as other,
        allocation,
        selection
    from {{ stored('int_portfolio_month_groups') }}
)

select
    portfolio_id,
    {{ period_ends() }},
    dimension,
    group_id,
    {% for effect in fund_effects() + ['allocation', 'selection'] -%}
        coalesce(sum({{ effect }}), 0) as {{ effect }},
    {% endfor %}
from parts
group by portfolio_id, {{ period_ends() }}, dimension, group_id
