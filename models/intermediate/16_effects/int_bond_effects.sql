-- Our reading of attribution by effect. A bond's month starts from an anchor: a day's price, yield, spread and curve.
-- On each wanted day the anchor's payments are valued at that yield, on that curve, on that curve shifted, and on the
-- day's curve. Each effect is the change from the value before, on 100 of par at issue. No later price is read,
-- but for inflation. A linker's other effects are real, at the anchor's ratio.
{{ kept_by_month('(rebalance_date + 1)') }}
{{ joins_as_written() }}
{%- set keys = key_tenors() %}

with wanted as (
    select holdings.bond_id, holdings.rebalance_date, closes.price_date as level_date
    from {{ ref('int_holdings') }} as holdings
    inner join {{ ref('int_bond_terms') }} as terms on holdings.bond_id = terms.bond_id
    inner join {{ ref('int_month_closes') }} as closes
        on closes.universe in (terms.universe, 'mixed') and holdings.rebalance_date = closes.opening_date
    where not holdings.is_preview and {{ in_due_months('(holdings.as_of_date + 1)') }}
    union
    select bond_id, rebalance_date, level_date from {{ ref('int_portfolio_repricings') }}
    where {{ in_due_months('(rebalance_date + 1)') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
    where is_calculation_day
),

states as not materialized (
    select * from {{ ref('int_bond_states') }}
),

curve_days as (
    select * from {{ ref('int_curve_days') }}
),

workouts as (
    select * from {{ ref('int_workouts') }}
    where not is_call and exists (select 1 from curve_days)
),

-- Events count to the end of the month, or of the prices so far.
months as (
    select previous_month_end as rebalance_date, max(settlement_date) as last_date from calendar
    where calendar_date <= (select max(priced.last_price_date) from {{ ref('int_universe_dates') }} as priced)
        and {{ in_due_months('calendar_date') }}
    group by previous_month_end
),

bond_days as not materialized (
    select * from {{ ref('int_bond_analytics') }}
    where price_date >= (select date_trunc('month', min(months.rebalance_date))::date from months)
),

bond_months as (
    select distinct bond_id, rebalance_date from wanted
),

at_rebalance as (
    select bond_days.*, bond_months.rebalance_date
    from bond_days
    semi join months on bond_days.settlement_date = months.rebalance_date
    inner join bond_months
        on bond_days.bond_id = bond_months.bond_id and bond_days.settlement_date = bond_months.rebalance_date
),

unanchored as (
    select bond_id, rebalance_date, unnest([rebalance_date, last_day(rebalance_date + 1)]) as month_end
    from bond_months
    anti join at_rebalance using (bond_id, rebalance_date)
),

-- Without a price at the rebalance, the anchor is the last of the month before, or else the first of this one.
anchor_days as (
    select * from at_rebalance
    union all
    select bond_days.*, unanchored.rebalance_date
    from bond_days
    inner join unanchored
        on bond_days.bond_id = unanchored.bond_id and last_day(bond_days.price_date) = unanchored.month_end
    qualify
        row_number() over (
            partition by unanchored.bond_id, unanchored.rebalance_date
            order by unanchored.month_end, abs(bond_days.price_date - unanchored.rebalance_date)
        ) = 1
),

-- A bond without a yield, as in a default, has no anchor and no effects.
anchors as (
    select
        days.bond_id,
        days.rebalance_date,
        days.price_date,
        days.settlement_date as anchor_date,
        states.state_id,
        states.par_factor as anchor_factor,
        days.clean_price,
        days.clean_price + days.accrued as dirty_price,
        days.price_ratio,
        days.index_ratio,
        days.yield_pct,
        days.modified_duration,
        {{ cycles_to_coupon('states', 'days.settlement_date') }} as cycles_to_coupon,
        {{ coupon_years('states', 'days.settlement_date') }} as anchor_years,
        -- This coupon is no longer in the price.
        if(states.ex_dividend_coupon != 0, states.coupon_date, {{ dawn() }}) as dividend_date,
        days.is_last_period as straight_is_simple,
        {{ growth_rate('days.yield_pct', 'days.modified_duration', 'days.is_last_period', 'days.coupon_frequency') }}
            as straight_rate,
        coalesce(isfinite(days.lower_call_yield_pct), false) as is_to_call,
        if(is_to_call, days.call_duration, days.modified_duration) as duration_to_worst,
        days.exit_date <= states.coupon_date as call_is_simple,
        {{ growth_rate('days.lower_call_yield_pct', 'days.call_duration', 'call_is_simple', 'days.coupon_frequency') }}
            as call_rate
    from anchor_days as days
    inner join {{ ref('int_segments') }} as segments
        on days.segment_id = segments.segment_id
            and segments.rebalance_date >= (select min(months.rebalance_date) - 31 from months)
    inner join states on segments.state_id = states.state_id
    where days.yield_pct is not null
),

-- The days on which a bond stops paying: it defaults, is repaid or exchanged in full, or starts to float.
ends as (
    select
        states.bond_id,
        states.state_end as end_date,
        {{ coupon_years('states', 'states.state_end') }} as end_years,
        after.is_defaulted or after.par_factor > 0 as is_event
    from states
    inner join states as after on states.bond_id = after.bond_id and states.state_end = after.state_start
    where states.is_paying and (not after.is_paying or after.is_floating != states.is_floating)
),

stops as (
    select
        anchors.bond_id,
        anchors.rebalance_date,
        min(ends.end_date) filter (where ends.end_date > anchors.anchor_date) as end_date,
        min(ends.end_years) filter (where ends.end_date > anchors.anchor_date) as end_years,
        bool_or(ends.is_event) as has_event
    from anchors
    inner join months on anchors.rebalance_date = months.rebalance_date
    inner join ends on anchors.bond_id = ends.bond_id
    where ends.end_date > least(anchors.anchor_date, anchors.rebalance_date) and ends.end_date <= months.last_date
    group by anchors.bond_id, anchors.rebalance_date
),

-- A payment can follow an anchor of its own month, or one that the next month takes from it.
cash_flows as (
    select
        flows.*,
        {{ coupon_years('states', 'flows.payment_date') }} as payment_years,
        {{ accrued_with_dividend('states', 'flows.payment_date') }} as accrued,
        unnest([flows.payment_date - day(flows.payment_date)::integer, last_day(flows.payment_date)]) as rebalance_date
    from {{ ref('int_cash_flows') }} as flows
    inner join states on flows.bond_id = states.bond_id and flows.payment_date = states.state_start
    where flows.payment_date between (select min(months.rebalance_date) - 31 from months)
        and (select max(months.last_date) from months)
),

-- What stops earning the yield: a scheduled payment at its amount, and other par at the anchor's price.
paid as (
    select
        anchors.bond_id,
        anchors.rebalance_date,
        list({
            'day': flows.payment_date,
            'due': flows.payment_years - anchors.anchor_years,
            'amount': case
                when flows.kind = 'coupon' and flows.payment_date = anchors.dividend_date then 0
                when flows.kind in ('coupon', 'sink') then flows.interest_paid + flows.principal_paid
                else (flows.par_redeemed + flows.par_exchanged) * (anchors.clean_price + flows.accrued)
            end
        }) filter (where flows.payment_date > anchors.anchor_date and flows.payment_years is not null) as outflows,
        bool_or(flows.kind not in ('coupon', 'pik', 'maturity')) as has_event
    from anchors
    inner join months on anchors.rebalance_date = months.rebalance_date
    inner join cash_flows as flows on anchors.bond_id = flows.bond_id and anchors.rebalance_date = flows.rebalance_date
    where flows.payment_date > least(anchors.anchor_date, anchors.rebalance_date)
        and flows.payment_date <= months.last_date
    group by anchors.bond_id, anchors.rebalance_date
),

-- Only a rebalance's risk figures are used, as other days do not keep theirs.
bond_risk as (
    select * from {{ ref('int_bond_risk') }}
    where is_covered and settlement_date = month_end and {{ in_risk_months('(month_end + 1)') }}
),

on_curves as (
    select
        anchors.*,
        curve_days.currency,
        curve_days.curve_date,
        coalesce(bond_risk.z_spread_bp, -100 * bond_risk.breakeven_inflation_pct) as z_spread_bp,
        coalesce(bond_risk.is_callable or bond_risk.is_one_payment, false) as has_tree,
        bond_risk.effective_duration,
        bond_risk.effective_convexity,
        {% for key in keys -%}
            bond_risk.{{ key }},
        {% endfor %}
    from anchors
    inner join {{ ref('int_bond_terms') }} as terms on anchors.bond_id = terms.bond_id
    inner join curve_days on terms.currency = curve_days.currency and anchors.price_date = curve_days.price_date
    anti join stops
        on anchors.bond_id = stops.bond_id and anchors.rebalance_date = stops.rebalance_date and stops.has_event
    anti join paid on anchors.bond_id = paid.bond_id and anchors.rebalance_date = paid.rebalance_date and paid.has_event
    left join bond_risk on anchors.bond_id = bond_risk.bond_id and anchors.rebalance_date = bond_risk.month_end
    where {{ in_risk_months('(anchors.rebalance_date + 1)') }}
),

-- A day before the first curve takes the anchor's.
pairs as (
    select
        used.*,
        coalesce(curve_days.curve_date, used.curve_date) as day_curve_date
    from (
        select distinct on_curves.currency, on_curves.curve_date, wanted.level_date
        from wanted
        inner join (select bond_id, rebalance_date, currency, curve_date from on_curves) as on_curves
            using (bond_id, rebalance_date)
    ) as used
    left join curve_days on used.currency = curve_days.currency and used.level_date = curve_days.price_date
),

used_curves as (
    select currency, unnest([curve_date, day_curve_date]) as curve_date from pairs
),

used_days as (
    select * from curve_days
    semi join used_curves using (currency, curve_date)
),

curves as (
    {{ curves_of('used_days') }}
),

moves as (
    select
        opening.*,
        pairs.level_date,
        {% for column in ['knot_years', 'log_factors'] -%}
            closing.{{ column }} as day_{{ column }},
        {% endfor -%}
        list_transform(
            list_zip({{ key_par_yields('closing') }}, {{ key_par_yields('opening') }}), lambda pair: pair[1] - pair[2]
        ) as key_changes,
        list_avg(key_changes) as mean_change
    from pairs
    inner join curves as opening on pairs.currency = opening.currency and pairs.curve_date = opening.curve_date
    inner join curves as closing on pairs.currency = closing.currency and pairs.day_curve_date = closing.curve_date
),

moved as (
    {{ moved_curves('moves', 'currency, curve_date, level_date', 'mean_change') }}
),

without_spread as (
    select
        on_curves.*,
        workouts.* exclude (state_id),
        curves.* exclude (currency, curve_date)
    from on_curves
    inner join workouts on on_curves.state_id = workouts.state_id
    inner join curves on on_curves.currency = curves.currency and on_curves.curve_date = curves.curve_date
    where on_curves.z_spread_bp is null
),

{{ spreads_of('without_spread') }},

solved as (
    select bond_id, rebalance_date, spread from spreads
    where fits_price
),

explained as (
    select
        bond_id,
        rebalance_date,
        on_curves.state_id,
        on_curves.currency,
        on_curves.curve_date,
        on_curves.cycles_to_coupon,
        coalesce(on_curves.z_spread_bp / 10000, solved.spread) as spread,
        on_curves.has_tree,
        if(on_curves.has_tree, on_curves.effective_duration, on_curves.duration_to_worst)
        / on_curves.modified_duration as duration_share,
        on_curves.effective_duration,
        on_curves.effective_convexity,
        {% for key in keys -%}
            on_curves.{{ key }},
        {% endfor %}
    from on_curves
    left join solved using (bond_id, rebalance_date)
    where on_curves.z_spread_bp is not null or solved.spread is not null
),

days as (
    select
        wanted.*,
        calendar.settlement_date,
        anchors.* exclude (bond_id, rebalance_date, state_id, cycles_to_coupon),
        anchors.anchor_factor * anchors.dirty_price as anchor_value,
        least(calendar.settlement_date, stops.end_date) as counted_to,
        if(counted_to = stops.end_date, stops.end_years, {{ coupon_years('states', 'calendar.settlement_date') }})
        - anchors.anchor_years as elapsed,
        if(
            states.coupon_date > greatest(anchors.dividend_date, anchors.anchor_date)
            and counted_to is distinct from stops.end_date,
            states.par_factor * states.ex_dividend_coupon,
            0
        ) as dividend,
        states.coupon_time / states.coupon_frequency - anchors.anchor_years as dividend_due,
        paid.outflows
    from wanted
    inner join calendar on wanted.level_date = calendar.calendar_date
    left join anchors on wanted.bond_id = anchors.bond_id and wanted.rebalance_date = anchors.rebalance_date
    left join states
        on wanted.bond_id = states.bond_id
            and calendar.settlement_date >= states.state_start
            and calendar.settlement_date < states.state_end
    left join stops on wanted.bond_id = stops.bond_id and wanted.rebalance_date = stops.rebalance_date
    left join paid on wanted.bond_id = paid.bond_id and wanted.rebalance_date = paid.rebalance_date
),

linker_days as (
    select * from days
    where index_ratio is not null
),

linker_states as (
    select * from states
    where is_linker
),

-- Figure 1's inflation gain since the anchor. A day without a price takes the anchor's.
uplifts as (
    select
        days.bond_id,
        days.rebalance_date,
        days.level_date,
        coalesce(bond_days.clean_price, days.clean_price) * states.par_factor as value,
        coalesce(
            (value + {{ accrued_with_dividend('states', 'days.settlement_date') }} * states.par_factor)
            * (ratios.price_ratio - days.price_ratio)
            + if(states.is_quoted_indexed, value * (1 - days.index_ratio / ratios.index_ratio), 0),
            0
        ) + states.uplift_paid - anchored.uplift_paid + (1 - days.price_ratio) * (
            states.interest_paid + states.principal_paid - anchored.interest_paid - anchored.principal_paid
        ) as inflation
    from bond_days
    right join linker_days as days  -- noqa: CV08
        on bond_days.bond_id = days.bond_id and bond_days.price_date = days.level_date
    {% for name, day in [('states', 'settlement_date'), ('anchored', 'anchor_date')] -%}
        inner join linker_states as {{ name }}
            on days.bond_id = {{ name }}.bond_id
                and days.{{ day }} >= {{ name }}.state_start
                and days.{{ day }} < {{ name }}.state_end
    {% endfor -%}
    left join {{ ref('int_index_ratios') }} as ratios
        on days.bond_id = ratios.bond_id and days.settlement_date = ratios.calendar_date
),

carried as (
    select
        price_ratio,
        bond_id,
        rebalance_date,
        level_date,
        anchor_factor,
        anchor_value,
        elapsed,
        dividend,
        dividend_due,
        {{ carry_at('straight') }} as straight_carry,
        if(is_to_call, {{ carry_at('call') }}, straight_carry) as carry
    from days
),

step_curves as materialized (
    select
        row_number() over () as curve_number,
        moved.currency,
        moved.curve_date,
        moved.level_date,
        steps.step,
        if(steps.step = 3, moved.day_knot_years, moved.knot_years) as knots,
        list_extract([moved.log_factors, moved.moved_factors, moved.day_log_factors], steps.step) as factors,
        floor(2 * list_extract(knots, -2)) as last_half_year
    from moved
    cross join (values (1), (2), (3)) as steps (step)
),

stretches as (
    {{ curve_stretches('step_curves') }}
),

numbered as materialized (
    select row_number() over () as day_number, carried.*, explained.* exclude (bond_id, rebalance_date)
    from carried
    left join explained using (bond_id, rebalance_date)
),

listed as (
    select numbered.*, {{ payment_lists() }}
    from numbered
    inner join workouts using (state_id)
),

-- A payment that has fallen due has no time left, so it counts at face. So does a coupon that has gone ex-dividend.
aged as (
    select
        day_number,
        step,
        curve_number,
        last_half_year,
        spread,
        greatest(unnest(if(dividend = 0, payment_years, payment_years || [dividend_due, elapsed])) - elapsed, 1e-12)
            as due,
        anchor_factor
        * unnest(if(dividend = 0, payments, payments || [-dividend / anchor_factor, dividend / anchor_factor]))
            as amount
    from listed
    inner join step_curves using (currency, curve_date, level_date)
),

discounted as (
    select
        aged.day_number,
        aged.step,
        stretches.from_factor + stretches.slope * (aged.due - stretches.from_years) as log_factor,
        aged.amount * pow(exp(-log_factor / (2 * aged.due)) + aged.spread / 2, -2 * aged.due) as value
    from aged
    inner join stretches
        on aged.curve_number = stretches.curve_number
            and least(floor(2 * aged.due), aged.last_half_year) = stretches.half_year
            and aged.due >= stretches.from_years
            and aged.due < stretches.end_years
),

step_values as (
    select
        day_number,
        {% for step in ['rolled', 'shifted', 'closing'] -%}
            sum(value) filter (where step = {{ loop.index }}) as {{ step }}_value,
        {% endfor %}
    from discounted
    group by day_number
),

valued as (
    select numbered.*, step_values.* exclude (day_number), moves.key_changes, moves.mean_change
    from numbered
    left join step_values using (day_number)
    left join moves using (currency, curve_date, level_date)
),

-- Should a curve be too steep to value on, its effect is left to the next one.
bounded as (
    select
        *,
        {{ finite_or('rolled_value', 'anchor_value + straight_carry') }} as after_roll,
        {{ finite_or('shifted_value', 'after_roll') }} as after_shift,
        {{ finite_or('closing_value', 'after_shift') }} as after_shape
    from valued
),

-- A call shortens the bond, so its straight effects are scaled. The tree's figures give the curve's moves directly.
effects as (
    select
        bond_id,
        rebalance_date,
        level_date,
        price_ratio,
        spread is not null as is_explained,
        carry,
        duration_share * (after_roll - anchor_value - straight_carry) as roll_down,
        if(
            has_tree,
            anchor_value * mean_change / 100 * (effective_convexity * mean_change / 200 - effective_duration),
            duration_share * (after_shift - after_roll)
        ) as shift,
        if(
            has_tree,
            anchor_value / 100 * (
                {% for key in keys -%}
                    {{ '+' if not loop.first }} {{ key }} * (mean_change - key_changes[{{ loop.index }}])
                {% endfor %}
            ),
            duration_share * (after_shape - after_shift)
        ) as shape
    from bounded
)

select
    effects.* exclude (price_ratio) replace (
        {% for effect in valued_effects() -%}
            {{ finite_or(effect ~ ' * price_ratio', 0) }} as {{ effect }}{{ ',' if not loop.last }}
        {% endfor %}
    ),
    coalesce(uplifts.inflation, 0) as inflation,
    {{ period_ends_of('effects.rebalance_date') }}
from effects
left join uplifts using (bond_id, rebalance_date, level_date)
