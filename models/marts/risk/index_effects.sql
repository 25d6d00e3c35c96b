-- Each bond index's and blend's return by effect, for each month and the latest month to date.
with closes as (
    select
        index_id,
        month_end,
        max(level_date) as level_date,
        arg_max(mtd_return_pct, level_date) as total_pct
    from {{ ref('int_bond_index_levels') }}
    where opening_level is not null
    group by index_id, month_end
),

-- These are as calculated, so whatever a published level that stands adds to them is left to other.
explained as (
    select
        closes.*,
        coalesce(effects.carry_pct + parts.mtd_reinvestment_return_pct, 0) as carry_pct,
        {% for effect in ['roll_down', 'shift', 'shape', 'spread'] -%}
            coalesce(effects.{{ effect }}_pct, 0) as {{ effect }}_pct,
        {% endfor -%}
        coalesce(parts.mtd_inflation_return_pct, 0) as inflation_pct,
        coalesce(parts.mtd_currency_return_pct, 0) as currency_pct
    from closes
    left join {{ ref('int_index_effects') }} as effects using (index_id, level_date)
    left join {{ ref('int_index_returns') }} as parts using (index_id, level_date)
),

-- What a blend gains by re-weighting inside the month is left to other.
blends as (
    select
        legs.index_id,
        legs.month_end,
        legs.level_date,
        any_value(levels.mtd_return_pct) as total_pct,
        coalesce(sum(legs.share * explained.carry_pct), 0) + any_value(legs.cash_pct) as carry_pct,
        {% for effect in ['roll_down', 'shift', 'shape', 'spread', 'inflation'] -%}
            coalesce(sum(legs.share * explained.{{ effect }}_pct), 0) as {{ effect }}_pct,
        {% endfor -%}
        sum(legs.currency_pct) as currency_pct
    from {{ ref('int_blend_months') }} as legs
    inner join {{ ref('int_standing_composite_levels') }} as levels using (index_id, level_date)
    left join explained on legs.component_id = explained.index_id and legs.level_date = explained.level_date
    group by legs.index_id, legs.month_end, legs.level_date
),

months as (
    select * from explained
    union all by name
    select * from blends
)

select
    index_id,
    month_end,
    level_date,
    carry_pct,
    roll_down_pct,
    shift_pct,
    shape_pct,
    spread_pct,
    inflation_pct,
    currency_pct,
    0::double as trading_pct,
    -- Adding 0 turns a rounded -0 into 0.
    round(total_pct - carry_pct - roll_down_pct - shift_pct - shape_pct - spread_pct - inflation_pct - currency_pct, 12)
    + 0 as other_pct,
    total_pct
from months
order by index_id, month_end
