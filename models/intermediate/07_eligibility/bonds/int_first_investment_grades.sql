-- Our rule, for fallen angels: the first day on which a bond's index quality was investment grade. By Russell 3000
-- Fixed Income 6.3 it is whenever either agency says so. The new bond of an exchange keeps the old bond's past.
with periods as (
    select periods.* from {{ ref('int_rating_periods') }} as periods
    inner join {{ ref('int_bond_terms') }} as terms on periods.bond_id = terms.bond_id
    where periods.valid_to > least(terms.announce_date, terms.issue_date)
        and least(periods.sp_score, periods.moodys_score) in (
            select scale.score from {{ ref('rating_scale') }} as scale
            where scale.is_investment_grade
        )
),

days as (
    select bond_id, valid_from as known_date from periods
    union all
    select predecessors.bond_id, periods.valid_from as known_date
    from {{ ref('int_predecessors') }} as predecessors
    inner join periods on predecessors.old_bond_id = periods.bond_id and predecessors.exchange_date > periods.valid_from
)

select bond_id, min(known_date) as first_date from days
group by bond_id
