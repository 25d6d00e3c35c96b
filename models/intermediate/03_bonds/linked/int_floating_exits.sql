-- What is left of a floater after its next coupon, seen from each state. Our reading: it runs to an announced call, or
-- else to its average life. A perpetual counts as repaid after 200 years.
with states as (
    select
        states.*,
        if(states.call_date > states.state_start, states.call_date, null) as called_date,
        coalesce(called_date, terms.maturity_date - round(coalesce(sinks.days_repaid_early, 0))::integer) as exit_date,
        if(called_date is null, terms.redemption_price, states.call_price) as exit_price
    from {{ ref('int_bond_states') }} as states
    inner join {{ ref('int_linked_lives') }} as lives
        on states.bond_id = lives.bond_id
            and states.state_start <= lives.last_date
            and states.state_end > lives.first_date
    inner join {{ ref('int_bond_terms') }} as terms on states.bond_id = terms.bond_id
    left join {{ ref('int_state_sinks') }} as sinks on states.state_id = sinks.state_id
    where states.is_floating and states.is_paying
),

later_periods as (
    select
        states.state_id,
        periods.cycles_at_start / periods.coupon_frequency
        * (least(periods.coupon_date, states.exit_date) - periods.period_start)
        / (periods.coupon_date - periods.period_start) as years
    from states
    inner join {{ ref('int_floating_periods') }} as periods
        on states.bond_id = periods.bond_id
            and states.coupon_date < periods.coupon_date
            and periods.period_start < coalesce(states.exit_date, {{ never() }})
),

summed as (
    select state_id, count(*) as later_count, avg(years) as mean_years, var_pop(years) as years_variance
    from later_periods
    group by state_id
)

select
    states.state_id,
    states.exit_date,
    states.exit_price,
    least(states.coupon_date, states.exit_date) as payment_date,
    if(states.exit_date is null, 200 * states.coupon_frequency, coalesce(summed.later_count, 0)) as later_count,
    coalesce(summed.mean_years, 1 / states.coupon_frequency) as mean_years,
    coalesce(summed.years_variance, 0) as years_variance
from states
left join summed using (state_id)
