-- Our reading: a scenario's return is the instant change in a bond's dirty price, on its universe's latest day. The
-- bond is repriced at its Z-spread or, with a call ahead, on the tree at its OAS. A government bond's spread does not
-- move. A floater's spread moves its price by its spread duration, and a linker's real yield moves with the curve.
{{ kept_by_month('price_date') }}

with curves as (
    select * from {{ ref('int_scenario_curves') }}
    where scenario_number > 0
),

bonds as (
    select
        spreads.bond_id,
        spreads.price_date,
        spreads.curve_id,
        spreads.dirty_price,
        spreads.cycles_to_coupon,
        spreads.z_spread_bp,
        terms.universe = 'government' as is_government,
        trees.bond_id is not null as is_callable,
        trees.scenario_returns,
        if(spreads.discount_margin_bp is null, null, spreads.spread_duration) as margin_duration,
        workouts.* replace (
            coalesce(workouts.is_level, false) as is_level,
            spreads.coupon_frequency as coupon_frequency,
            coalesce(spreads.one_time, workouts.times) as times,
            coalesce(spreads.one_amount, workouts.amounts) as amounts
        )
    from {{ ref('int_bond_spreads') }} as spreads
    inner join {{ ref('int_bond_terms') }} as terms on spreads.bond_id = terms.bond_id
    semi join {{ ref('int_universe_dates') }} as priced
        on priced.universe in (terms.universe, 'mixed') and spreads.price_date = priced.last_price_date
    left join {{ ref('int_workouts') }} as workouts on spreads.state_id = workouts.state_id and not workouts.is_call
    left join {{ ref('int_call_risk') }} as trees
        on spreads.bond_id = trees.bond_id and spreads.price_date = trees.price_date
    where spreads.is_solved and {{ in_risk_months('spreads.price_date') }}
),

listed as (
    select
        *,
        if(bonds.is_government, 0, curves.spread_move) as own_move,
        bonds.z_spread_bp / 10000 + if(bonds.margin_duration is null, own_move, 0) as spread,
        {{ payment_lists() }}
    from bonds
    inner join curves using (curve_id)
),

placed as (
    select *, {{ payment_knots() }}, {{ zero_growths('log_factors') }} as growths from listed
),

repriced as (
    select
        bond_id,
        price_date,
        scenario_id,
        100 * if(
            is_callable,
            scenario_returns[scenario_number],
            list_sum({{ values_at_spread('spread') }}) / dirty_price * exp(-coalesce(margin_duration, 0) * own_move) - 1
        ) as return_pct
    from placed
)

-- int_risk_issues reports a scenario that leaves a bond without a value.
select * from repriced
where isfinite(return_pct)
