-- The input rows behind a bond's eligibility at a rebalance, each as a struct with its file and row. To be
-- read for one bond at a time.
{{ config(materialized='view') }}

with bonds as (
    select * from {{ stored('int_rule_verdicts') }}
    where not is_preview
),

ratings as (
    select
        *,
        lead(effective_date, 1, {{ never() }})
            over (partition by bond_id, agency order by effective_date)
            as valid_to
    from {{ stored('stg_ratings') }}
),

central_bank as (
    select
        *,
        lead(effective_date, 1, {{ never() }}) over (partition by bond_id order by effective_date) as valid_to
    from {{ stored('stg_central_bank_holdings') }}
),

defaults as (
    select * from {{ stored('int_defaults') }}
),

classes as (
    select * from {{ stored('int_classifications') }}
),

repaid as (
    select * from {{ stored('int_redemptions') }}
    where redeemed_share = 1
    qualify row_number() over (partition by bond_id order by event_number) = 1
),

-- An exchange lowers one bond's amount, and gives one to a new bond that has none of its own.
par_moves as (
    select
        moved_bond_id as bond_id,
        list({
            'event_date': event_date, 'known_date': known_date, 'is_received': moved_bond_id != redemptions.bond_id,
            'place': {{ input_rows(['redemptions']) }}
        } order by event_date, event_number) as moves
    from (select *, unnest([bond_id, new_bond_id]) as moved_bond_id from {{ stored('int_redemptions') }}) as redemptions
    where source_row is not null and moved_bond_id is not null
    group by moved_bond_id
),

members as (
    select * from {{ stored('stg_equity_members') }}
),

amounts as (
    select * from {{ stored('stg_amounts') }}
),

prices as (
    select * from {{ stored('int_price_rows') }}
),

overrides as (
    select * from {{ stored('stg_overrides') }}
)

-- A table's name alone stands for its whole row.
select
    bonds.*,
    amounts as amount_row,
    central_bank as central_bank_row,
    sp as sp_row,
    moodys as moodys_row,
    defaults as default_row,
    classes as class_row,
    repaid as redemption_row,
    prices as price_row,
    members as member_row,
    overrides as override_row,
    -- The events that amount_after_events counts.
    list_aggregate(list_transform(par_moves.moves, lambda move: case
        when move['is_received'] and amounts.amount_outstanding > 0 then null
        when move['event_date'] > bonds.amount_date
            and move['event_date'] <= bonds.rebalance_date
            and move['known_date'] <= bonds.as_of_date then move['place']
    end), 'string_agg', ', ') as par_event_rows
from bonds
left join par_moves on bonds.bond_id = par_moves.bond_id
left join amounts on bonds.bond_id = amounts.bond_id and bonds.amount_date = amounts.effective_date
left join central_bank
    on bonds.bond_id = central_bank.bond_id
        and bonds.central_bank_amount is not null
        and bonds.as_of_date >= central_bank.effective_date
        and bonds.as_of_date < central_bank.valid_to
{%- for agency in ['sp', 'moodys'] %}
    left join ratings as {{ agency }}
        on coalesce(bonds.rating_bond_id, bonds.bond_id) = {{ agency }}.bond_id
            and {{ agency }}.agency = '{{ agency }}'
            and bonds.fixing_date >= {{ agency }}.effective_date
            and bonds.fixing_date < {{ agency }}.valid_to
{%- endfor %}
left join defaults on {{ in_default('bonds', 'as_of_date') }}
left join classes
    on bonds.bond_id = classes.bond_id
        and bonds.as_of_date >= classes.valid_from
        and bonds.as_of_date < classes.valid_to
left join repaid on bonds.bond_id = repaid.bond_id and bonds.redemption_kind is not null
left join prices on bonds.bond_id = prices.bond_id and bonds.quote_date = prices.price_date
left join members
    on bonds.equity_parent_id = members.entity_id
        and bonds.as_of_date >= members.valid_from
        and bonds.as_of_date < coalesce(members.valid_to, {{ never() }})
left join overrides on bonds.bond_id = overrides.bond_id and bonds.rebalance_date = overrides.rebalance_date
-- A member has a row for each share class.
qualify row_number() over (
        partition by bonds.bond_id, bonds.rebalance_date, bonds.rule_set
        order by members.source_file, members.source_row
    ) = 1
