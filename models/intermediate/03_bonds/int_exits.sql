-- Each date on which par may be repaid, with its place in the coupon schedule and the interest that would be due with
-- it: the end, a sink, a listed call, an announced call, or a call on notice. Our reading: a bond of the continuous
-- style is callable on any day from its first call date, at the price then in force. A `notice` row stands for the days
-- from first_date to exit_date, between which nothing changes but the accrued interest.

with terms as (
    select * from {{ ref('int_bond_terms') }}
),

calls as (
    select * from {{ ref('stg_call_schedule') }}
),

events as (
    select * from {{ ref('int_par_events') }}
),

spans as (
    select * from {{ ref('int_accrual_spans') }}
),

coupons as (
    select * from {{ ref('int_coupons') }}
),

cuts as (
    select bond_id, call_date as cut_date from calls
    union
    select bond_id, span_end as cut_date from spans
    union
    select bond_id, event_date as cut_date from events
    where kind = 'sink'
),

priced_cuts as (
    select
        cuts.*,
        calls.call_price as price,
        lead(cuts.cut_date) over (partition by cuts.bond_id order by cuts.cut_date) as next_cut_date
    from cuts
    semi join terms on cuts.bond_id = terms.bond_id and terms.call_style = 'continuous'
    asof inner join calls on cuts.bond_id = calls.bond_id and cuts.cut_date >= calls.call_date
),

exits as (
    select
        bond_id,
        'maturity' as kind,
        fixed_end_date as exit_date,
        if(fixed_end_date = maturity_date, redemption_price, 100) as price
    from terms
    union all by name
    select bond_id, 'call' as kind, call_date as exit_date, call_price as price from calls
    union all by name
    select bond_id, if(kind = 'call', 'announced', kind) as kind, event_date as exit_date, price from events
    where kind = 'sink' or (kind = 'call' and known_date < event_date)
    union all by name
    select
        bond_id,
        'notice' as kind,
        unnest([cut_date, cut_date + 1]) as first_date,
        unnest([cut_date, next_cut_date - 1]) as exit_date,
        price
    from priced_cuts
    where next_cut_date is not null
)

select
    exits.* replace (coalesce(exits.first_date, exits.exit_date) as first_date),
    spans.known_from,
    spans.coupon_number,
    exits.exit_date = spans.coupon_date as is_on_coupon,
    spans.coupon_time - if(is_on_coupon, 0, {{ cycles_to_coupon('spans', 'exits.exit_date') }}) as exit_time,
    case
        when not is_on_coupon then {{ accrued_with_dividend('spans', 'exits.exit_date') }}
        when coupons.is_paid_in_kind then coupons.coupon_amount * exits.price / 100
        else coupons.coupon_amount
    end as interest_due,
    -- How time and interest shrink for a call on notice that comes before exit_date.
    {
        'day_basis': spans.day_basis, 'period_start': spans.period_start,
        'exit_days': {{ days_between('spans.day_basis', 'spans.period_start', 'exits.exit_date') }},
        'accrued_per_day': spans.accrued_per_day, 'days_a_cycle': spans.days_a_cycle
    } as exit_span
from exits
inner join spans
    on exits.bond_id = spans.bond_id and exits.exit_date > spans.span_start and exits.exit_date <= spans.span_end
inner join coupons
    on spans.bond_id = coupons.bond_id
        and spans.known_from = coupons.known_from
        and spans.coupon_number = coupons.coupon_number
where exits.first_date is null or exits.first_date <= exits.exit_date
