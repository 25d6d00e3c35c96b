-- Each bond-day's spreads and risk: the tree's where a call lies ahead, and otherwise those at the Z-spread.
-- Our reading: a bond in default, or one whose spread has no solution, has no figures. A floater's spreads are its
-- discount margin. A linker has none: the spread of its real payments under the nominal curve is its breakeven.
{{ kept_by_month('price_date') }}

with spreads as (
    select * from {{ ref('int_bond_spreads') }}
),

trees as (
    select * from {{ ref('int_call_risk') }}
)

select
    spreads.month_end,
    spreads.segment_id,
    bond_id,
    price_date,
    spreads.settlement_date,
    spreads.curve_date,
    spreads.dirty_price,
    spreads.price_ratio,
    spreads.currency,
    spreads.ex_dividend_coupon,
    spreads.mtd_return_pct,
    spreads.is_paying,
    trees.bond_id is not null as is_callable,
    spreads.is_solved and (trees.bond_id is null or trees.oas_bp is not null) as is_covered,
    case when is_covered and not spreads.is_linker then coalesce(spreads.discount_margin_bp, spreads.z_spread_bp) end
        as z_spread_bp,
    case
        when is_covered and not spreads.is_linker
            then coalesce(spreads.discount_margin_bp, trees.oas_bp, spreads.z_spread_bp)
    end as oas_bp,
    case when is_covered and spreads.is_linker then -coalesce(trees.oas_bp, spreads.z_spread_bp) / 100 end
        as breakeven_inflation_pct,
    spreads.one_time is not null as is_one_payment,
    {% for measure in risk_measures()[2:] -%}
        case when is_covered then coalesce(trees.{{ measure }}, spreads.{{ measure }}) end as {{ measure }},
    {% endfor %}
from spreads
left join trees using (bond_id, price_date)
order by price_date
