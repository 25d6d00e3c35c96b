-- How much of each bond index a blend holds on each day. A share is that holding at the month's opening prices, as a
-- fraction of the blend's opening value, and a scale multiplies the index's par. Only a re-weighting changes either.
-- A month-end has two rows: one closes its month, and the other opens the next.
with weights as (
    select
        weights.*,
        levels.settlement_date,
        levels.month_end,
        levels.mtd_return_pct,
        levels.mtd_local_return_pct,
        blends.mtd_return_pct as blend_return_pct
    from {{ ref('int_blend_weights') }} as weights
    inner join {{ ref('int_bond_index_levels') }} as levels
        on weights.component_id = levels.index_id and weights.level_date = levels.level_date
    inner join {{ ref('int_composite_levels') }} as blends
        on weights.index_id = blends.index_id and weights.level_date = blends.level_date
),

days as (
    select *, date_trunc('month', level_date)::date - 1 as rebalance_date from weights
    union all
    select
        * replace (
            opening_weight as closing_weight,
            opening_cash_weight as closing_cash_weight,
            0 as mtd_return_pct,
            0 as mtd_local_return_pct,
            0 as blend_return_pct
        ),
        month_end as rebalance_date
    from weights
    where settlement_date = month_end
),

converted as (
    select
        days.*,
        profiles.blend_value,
        profiles.opening_rate,
        profiles.scale / profiles.weight as scale_a_share,
        -- A blend too lists the bonds that earn the day's return or, on its first day, its first profile.
        days.settlement_date > days.rebalance_date
        or (days.level_date = components.first_date and components.starts_together) as is_listed,
        if(definitions.value_currency = components.value_currency, 1, base_spot.spot / own_spot.spot) as spot_rate,
        if(definitions.base_currency = 'LOCAL', profiles.opening_rate, spot_rate) as closing_rate,
        (1 + days.mtd_return_pct / 100) * coalesce(closing_rate / profiles.opening_rate, 1) as growth,
        1 + days.blend_return_pct / 100 as blend_growth
    from days
    inner join {{ ref('int_blend_components') }} as components using (index_id, component_id)
    inner join {{ ref('int_blend_profiles') }} as profiles
        on days.index_id = profiles.index_id
            and days.component_id = profiles.component_id
            and days.rebalance_date = profiles.as_of_date
    inner join {{ ref('int_index_definitions') }} as definitions on days.component_id = definitions.index_id
    {%- for side, owner in [('own', 'definitions'), ('base', 'components')] %}
        left join {{ ref('int_spot_rates') }} as {{ side }}_spot
            on days.level_date = {{ side }}_spot.calendar_date and {{ owner }}.value_currency = {{ side }}_spot.currency
    {%- endfor %}
)

select
    index_id,
    rebalance_date,
    level_date,
    component_id,
    settlement_date,
    is_listed,
    blend_value,
    blend_growth,
    growth,
    1 + mtd_local_return_pct / 100 as local_growth,
    opening_rate,
    spot_rate,
    closing_rate,
    {% for side in ['closing', 'opening'] -%}
        {{ side }}_weight,
        {{ side }}_weight * blend_growth / growth as {{ side }}_share,
        {{ side }}_share * scale_a_share as {{ side }}_scale,
        {{ side }}_cash_weight * blend_growth as {{ side }}_cash,
        round(1 - {{ side }}_cash_weight - sum({{ side }}_weight) over whole, 14) * blend_growth as {{ side }}_cost,
    {% endfor %}
from converted
window whole as (partition by index_id, rebalance_date, level_date)
order by index_id, level_date
