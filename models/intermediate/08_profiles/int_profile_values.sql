-- Russell 3000 Fixed Income Figure 1, beginning-of-period value: (price + accrued) x par, and x a linker's ratio.
-- Our reading: a bond that the profile held before it went ex-dividend is still owed the coupon, and one that joins
-- is not.
{{ config(materialized='view') }}

with ex_dividend_bonds as (
    select distinct bond_id from {{ ref('int_bond_states') }}
    where ex_dividend_coupon > 0
),

held_ex_dividend as (
    select
        members.profile_id,
        members.bond_id,
        last_day(members.rebalance_date + 1) as next_rebalance_date
    from {{ ref('int_standing_profile_members') }} as members
    semi join ex_dividend_bonds on members.bond_id = ex_dividend_bonds.bond_id
    where not members.is_preview
),

accrued as (
    select
        members.*,
        states.state_id,
        {{ accrued_with_dividend('states', 'members.as_of_date') }} - states.ex_dividend_coupon
        + {{ floating_accrued('states', 'linked_days') }} as accrued,
        {{ price_ratio('states', 'linked_days') }} as price_ratio,
        if(held_ex_dividend.bond_id is null, 0, states.ex_dividend_coupon) as owed_coupon
    from {{ ref('int_standing_profile_members') }} as members
    inner join {{ ref('int_bond_states') }} as states
        on members.bond_id = states.bond_id
            and members.as_of_date >= states.state_start
            and members.as_of_date < states.state_end
    left join {{ ref('int_linked_days') }} as linked_days on {{ on_linked_day('states', 'members.as_of_date') }}
    left join held_ex_dividend
        on members.profile_id = held_ex_dividend.profile_id
            and members.bond_id = held_ex_dividend.bond_id
            and members.rebalance_date = held_ex_dividend.next_rebalance_date
)

select
    * replace (par * phase_in_factor as par),
    par as issue_size,
    (clean_price + accrued + owed_coupon) * price_ratio as dirty_price
from accrued
