-- Our reading: a redemption or an exchange takes the same share of every holding, its amount over what was
-- outstanding just before.

with events as (
    select * from {{ ref('int_par_events') }}
),

histories as (
    select * from {{ ref('int_par_histories') }}
),

with_amounts as (
    select
        events.*,
        histories.par_events,
        {{ latest_amount_row('events.event_date - 1', 'events.event_date') }} as amount_row,
        {{ latest_amount_row('events.event_date', 'events.event_date') }} as same_day_row
    from events
    inner join histories using (bond_id)
    where events.kind != 'pik' and events.missed_from is null
),

outstanding as (
    select
        *,
        coalesce(
            {{ amount_before_event() }},
            -- A first `amounts` row of the same day is already net of the redemption.
            same_day_row.amount + amount
        ) as amount_before
    from with_amounts
),

shares as (
    select
        * exclude (par_events, amount_row, same_day_row, growth, missed_from),
        case
            when amount is null then 1
            when amount_before is null or amount = 0 then 0
            -- Less than one currency unit left is rounding.
            when amount_before - amount < 1 then 1
            else amount / amount_before
        end as calculated_share,
        count(amount) over (partition by bond_id, event_date order by event_number) as place_in_day
    from outstanding
)

{% if has_releases() -%}
    -- Recalculation Policy, Table one: a wrong amount outstanding leaves the published share standing.
    select
        shares.*,
        coalesce(standing.share, shares.calculated_share) as redeemed_share
    from shares
    left join {{ standing_shares() }} as standing
        on shares.bond_id = standing.bond_id
            and shares.event_date = standing.event_date
            and shares.place_in_day = standing.place_in_day
            and shares.amount is not null
{%- else -%}
    select *, calculated_share as redeemed_share from shares
{%- endif %}
