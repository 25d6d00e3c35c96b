-- A bond whose yield or spread counts in averages only up to a floor or cap, once a month. A bond in no index may be in
-- a fund. It is reported only if its price is far from any that the bounds allow: in a bond's last days, a cent is
-- enough to pass them.
{{ kept_by_month('issue_date') }}
{{ joins_as_written() }}

with limits as (
    select * from {{ ref('int_average_limits') }}
),

bond_days as (
    select
        *,
        {{ semi_annual('yield_pct', 'coupon_frequency') }} as highest,
        {{ semi_annual('least(yield_pct, lower_call_yield_pct)', 'coupon_frequency') }} as lowest
    from {{ ref('int_bond_analytics') }}
    where {{ in_due_months('price_date') }}
        and (
            highest > (select min(limits.yield_cap) from limits)
            or lowest < (select max(limits.yield_floor) from limits)
        )
),

bond_risk as (
    select * from {{ ref('int_bond_risk') }}
    where {{ in_risk_months('price_date') }}
),

beyond as (
    select
        bond_days.bond_id,
        bond_days.price_date,
        'yield' as measure,
        -- In percent of the price.
        greatest(bond_days.yield_pct - limits.yield_cap, limits.yield_floor - bond_days.yield_pct)
        * bond_days.modified_duration as price_gap
    from bond_days
    inner join limits on bond_days.price_date = limits.level_date
    where bond_days.highest > limits.yield_cap or bond_days.lowest < limits.yield_floor
    union all
    select bond_risk.bond_id, bond_risk.price_date, 'spread' as measure, 0 as price_gap
    from bond_risk
    inner join limits on bond_risk.price_date = limits.level_date
    where bond_risk.z_spread_bp > limits.spread_cap or bond_risk.oas_bp < limits.spread_floor
),

months as (
    select
        bond_id,
        date_trunc('month', price_date)::date - 1 as rebalance_date,
        string_agg(distinct measure, ' and ' order by measure desc) as measures,
        count(distinct price_date) as day_count,
        min(price_date) as first_date,
        max(price_date) as last_date,
        max(price_gap) as price_gap
    from beyond
    group by bond_id, rebalance_date
),

-- An index's first day has the bonds of its first profile.
averaged as (
    select months.* from {{ ref('int_bond_months') }} as bond_months
    inner join months using (bond_id, rebalance_date)
    where bond_months.is_held
        or bond_months.is_held_next
        or months.price_gap > {{ parameter('price_jump_pct', 'months.rebalance_date') }}
),

issues as (
    select
        'warning' as severity,
        'bounded_in_averages' as check_name,
        'prices' as "table",
        'clean_price' as "column",
        bond_id as value,
        format(
            'The {} of {} passed the floor or cap on {} day(s) from {} to {}. Any average of an index or fund counts '
            || 'the bond at that bound. Check the price, and its calls.',
            measures, bond_id, day_count, first_date, last_date
        ) as message,
        first_date as issue_date
    from averaged
)

{{ as_issues('issues') }}
