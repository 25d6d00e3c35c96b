{#
    What a holding is worth on a day, for indices and funds alike. These run inside views that users query, so they
    follow the rules in stored.sql.
#}

{# The next four read a segment and its state, on 100 of beginning par. Who joined ex-dividend gets no coupon. #}
{% macro unpaid_dividend() -%}
    case
        when is_owed_coupon or state_start < dividend_date then 0
        else (opening_dividend - lost_dividend) * dividend_ratio
    end
{%- endmacro %}


{% macro cash_received() -%}
    (interest_paid + principal_paid + uplift_paid - {{ unpaid_dividend() }})
{%- endmacro %}


{# WGBI profile Figure 2. The arguments are int_deposit_rates.interest_to_date, at settlement and at dividend_date. #}
{% macro interest_on_cash(at_settlement, at_dividend) -%}
    (
        (interest_paid + principal_paid + uplift_paid) * {{ at_settlement }} - deposit_offset
        - {{ unpaid_dividend() }} * ({{ at_settlement }} - {{ at_dividend }})
    )
{%- endmacro %}


{# The coupon that an ex-dividend bond's price leaves out, and that this holder will be paid. #}
{% macro coupon_owed() -%}
    case when is_owed_coupon or opening_dividend = 0 or state_start >= dividend_date then ex_dividend_coupon else 0 end
{%- endmacro %}


{#
    Each constituent on each row of `days` (index_id, rebalance_date, level_date, settlement_date), with its analytics.
    A holding that was exchanged has a row for each bond that it became. On the rebalance's own day no segment has
    begun, and the profile stands as it is. Amounts are in the bond's currency, and spot_rate converts them.
    With `by_period`, the days have period_ends, and a query for one period reads only that of the large tables.
    Without, a day takes the segments of its own month, which every priced bond has. Through an inner join, DuckDB
    then skips those that ended before the day.
#}
{% macro constituent_days(days, by_period=false) -%}
    {%- set segments = with_periods('int_segments', 'rebalance_date') if by_period else stored('int_segments') -%}
    {%- set bond_days = with_periods('int_bond_analytics', 'price_date', 'level_date') if by_period
        else stored('int_bond_analytics') -%}
    select
        *,
        100 * units * coalesce(par_factor, 1) as par,
        case
            when par_factor is null then opening_dirty_price
            else (clean_price + accrued + {{ coupon_owed() }}) * price_ratio
        end as dirty_price,
        units * coalesce({{ cash_received() }}, 0) as cash,
        units * coalesce({{ total_gain() }}, 0) as gain
    from (
        select
            held.*,
            coalesce(segments.is_followed, false) as is_followed,
            {%- for term in [
                'state_start', 'opening_price', 'opening_accrued', 'opening_dividend', 'dividend_date', 'lost_dividend',
                'par_factor', 'interest_paid', 'principal_paid', 'uplift_paid', 'par_redeemed', 'par_paid_in_kind',
                'opening_ratio', 'dividend_ratio'
            ] %}
                case when held.rebalance_date = segments.rebalance_date then segments.{{ term }} end as {{ term }},
            {%- endfor %}
            states.ex_dividend_coupon,
            bond_days.bond_id as priced_bond_id,
            bond_days.clean_price,
            bond_days.accrued,
            bond_days.price_ratio,
            bond_days.modified_duration
        from ({{ day_positions(days, by_period) }}) as held
        {{ 'left' if by_period else 'inner' }} join {{ segments }} as segments
            on held.bond_id = segments.bond_id
                and held.settlement_date >= greatest(segments.state_start, segments.from_date)
                and held.settlement_date < segments.state_end
                {% if by_period -%}
                    and held.rebalance_date = segments.rebalance_date and {{ same_periods('held', 'segments') }}
                {%- else -%}
                    and date_trunc('month', held.level_date)::date - 1 = segments.rebalance_date
                    and (held.rebalance_date = segments.rebalance_date or not segments.is_followed)
                {%- endif %}
        left join {{ stored('int_bond_states') }} as states on segments.state_id = states.state_id
        inner join {{ bond_days }} as bond_days
            on coalesce(segments.priced_bond_id, held.bond_id) = bond_days.bond_id
                and held.level_date = bond_days.price_date
                and {{ same_periods('held', 'bond_days') if by_period
                    else 'bond_days.price_date < segments.state_end' }}
    )
{%- endmacro %}


{# The positions of constituent_days. As a query of their own they are joined first, and never to every segment. #}
{% macro day_positions(days, by_period) -%}
    {%- set positions = with_periods('int_positions', 'as_of_date') if by_period else stored('int_positions') -%}
    select
        days.*,
        legs.leg_id,
        legs.currency,
        legs.opening_rate,
        case when legs.currency = legs.value_currency then 1 else base_spot.spot / local_spot.spot end as spot_rate,
        positions.basket_id,
        positions.bond_id,
        positions.par * leg_baskets.tilt_factor / 100 as units,
        positions.dirty_price as opening_dirty_price,
        positions.is_owed_coupon
    from {{ days }} as days
    inner join {{ stored('int_leg_baskets') }} as leg_baskets
        on days.index_id = leg_baskets.index_id and days.rebalance_date = leg_baskets.as_of_date
    inner join {{ stored('int_legs') }} as legs on leg_baskets.leg_id = legs.leg_id
    inner join {{ positions }} as positions
        on leg_baskets.as_of_date = positions.as_of_date and leg_baskets.basket_id = positions.basket_id
            {{ 'and ' ~ same_periods('days', 'positions') if by_period }}
    left join {{ stored('int_spot_rates') }} as local_spot
        on days.level_date = local_spot.calendar_date and legs.currency = local_spot.currency
    left join {{ stored('int_spot_rates') }} as base_spot
        on days.level_date = base_spot.calendar_date and legs.value_currency = base_spot.currency
{%- endmacro %}


{#
    The columns that index_holdings and portfolio_positions share. It reads terms, issuers, bond_days and risk.
    `carried` has the yield and duration that go with the price.
#}
{% macro holding_details(groups, carried='bond_days') -%}
    terms.security_type,
    terms.coupon_type,
    terms.coupon_rate,
    terms.coupon_frequency,
    terms.day_count,
    terms.issue_date,
    terms.maturity_date,
    {{ groups }}.issuer_id,
    coalesce(issuers.group_name, {{ groups }}.issuer_id) as issuer_name,
    {%- for column in ['equity_parent_id', 'icb_industry', 'country', 'index_quality', 'quality', 'maturity_bucket'] %}
        {{ groups }}.{{ column }},
    {%- endfor %}
    {%- for column in [
        'yield_pct', 'yield_to_worst_pct', 'workout_date', 'modified_duration', 'duration_to_worst', 'convexity',
        'average_life_years'
    ] %}
        {% if column == 'yield_pct' -%}
            case when terms.security_type != 'inflation_linked' then {{ carried }}.yield_pct end as yield_pct,
        {%- else -%}
            {{ carried if column == 'modified_duration' else 'bond_days' }}.{{ column }},
        {%- endif %}
    {%- endfor %}
    risk.z_spread_bp,
    risk.oas_bp,
    risk.effective_duration,
    risk.spread_duration
{%- endmacro %}
