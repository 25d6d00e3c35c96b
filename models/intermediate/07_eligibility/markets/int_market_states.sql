-- WGBI profile Figure 2 and its account of China's inclusion: between the entry and exit thresholds a market
-- keeps its state, a decision sets it, and an entry may be phased in. Our reading: from a decision's announcement
-- until it acts, the market keeps its state. Each real rebalance hands its state to the next month's profiles; a
-- preview hands on nothing.
with recursive tests as (
    select
        *,
        dense_rank() over (market order by rebalance_date) as month_number,
        -- The input does not show what the market was before this month.
        coalesce(rebalance_date <= min(rebalance_date) filter (where has_had_bonds) over market, true) as is_opening
    from {{ ref('int_market_tests') }}
    window market as (partition by profile_id, country)
),

decisions as (
    select
        given.* replace (
            coalesce(given.announce_date, cast(given.effective_date - interval 1 year as date)) as announce_date
        ),
        last_day(given.effective_date) as decision_month_end,
        if(given.decision = 'enter', nullif(given.phase_in_months, 0), null) as phase_months,
        eve.accessibility_level as level_before
    from {{ ref('stg_market_decisions') }} as given
    left join {{ ref('int_market_accessibility') }} as eve
        on given.country = eve.country and given.effective_date - 1 = eve.level_date
),

inputs as (
    select * from {{ ref('int_market_inputs') }}
),

-- A table's name alone stands for its whole row.
known as (
    select
        dates.as_of_date,
        dates.country,
        arg_max(decisions, decisions.effective_date) filter (
            where decisions.decision_month_end = dates.rebalance_date and decisions.announce_date <= dates.as_of_date
        ) as due,
        arg_min(decisions, decisions.effective_date) filter (
            where decisions.decision_month_end > dates.rebalance_date and decisions.announce_date <= dates.fixing_date
        ) as awaited
    from (select distinct as_of_date, rebalance_date, fixing_date, country from tests) as dates
    inner join decisions on dates.country = decisions.country
    group by dates.as_of_date, dates.country
),

-- What this month says by itself: in, out, or (null) as before. No test removes a market before its first
-- eligible bond, so a decision still stands when a market's data starts later than the others'.
months as (
    select
        tests.*,
        known.due,
        known.due['decision'] as decision,
        known.due['source_file'] as decision_file,
        known.due['source_row'] as decision_row,
        known.awaited['decision'] as awaited_decision,
        known.awaited['decision_month_end'] as awaited_date,
        case
            when decision = 'enter' then true
            when decision = 'exit' then tests.passes_entry and not tests.decisions_override_tests
            -- The input opens during the wait. A market that is to leave, or to join only the WGBI, was in already.
            when tests.is_opening and tests.passes_entry
                and (awaited_decision = 'exit' or not tests.decisions_override_tests)
                then true
            when awaited_decision is not null then null
            when tests.passes_entry then true
            when tests.must_exit and tests.has_had_bonds then false
        end as verdict
    from tests
    left join known
        on tests.as_of_date = known.as_of_date and tests.country = known.country and tests.ignores_decisions is not true
),

first_months as (
    select
        profile_id,
        country,
        min(rebalance_date) as rebalance_date,
        arg_min(ignores_decisions is not true, as_of_date) as follows_decisions,
        max(rebalance_date) filter (where is_opening) as opening_date,
        arg_max(passes_entry, as_of_date) filter (where is_opening) as passes_at_opening
    from tests
    group by profile_id, country
),

states as (
    -- A decision from before a market's first profile gives its opening state, with any phase-in under way.
    select
        first_months.profile_id,
        first_months.country,
        cast(0 as bigint) as month_number,
        cast(null as date) as as_of_date,
        false as is_preview,
        false as was_member,
        coalesce(decisions.decision = 'enter' and first_months.follows_decisions, false) as is_member,
        if(is_member, decisions.effective_date, null) as entry_date
    from first_months
    asof left join decisions
        on
            first_months.country = decisions.country
            and date_trunc('month', first_months.rebalance_date) > decisions.effective_date

    union all

    -- entry_date names the decision, if any, by which the market came into this set.
    select
        months.profile_id,
        months.country,
        months.month_number,
        months.as_of_date,
        months.is_preview,
        states.is_member as was_member,
        coalesce(months.verdict, states.is_member) as is_member,
        case
            when states.is_member then states.entry_date
            when months.decision = 'enter' then months.due['effective_date']
        end as entry_date
    from states
    inner join months
        on
            states.profile_id = months.profile_id
            and states.country = months.country
            and states.month_number + 1 = months.month_number
    where not states.is_preview
),

-- The k-th profile of an n-month phase-in holds k / n of the par, in the sets that the market is entering. Where the
-- input opens too late to show it, a wider set already held a market that had its level and passes its tests.
phased as (
    select
        months.* exclude (months.due, months.verdict),
        inputs.lacks,
        states.was_member and inputs.lacks is null as was_member,
        states.is_member and inputs.lacks is null as is_member,
        months.due['phase_months'] is not null and states.was_member as ignores_phase_in,
        case
            when not states.is_member or inputs.lacks is not null then 0
            when entries.phase_months is null then 1
            when not months.decisions_override_tests
                and entries.decision_month_end <= first_months.opening_date
                and entries.level_before >= months.min_accessibility_level
                and first_months.passes_at_opening
                and months.has_had_bonds
                then 1
            else least(
                    1,
                    (date_diff('month', entries.decision_month_end, months.rebalance_date) + 1) / entries.phase_months
                )
        end as phase_in_factor
    from months
    inner join states using (profile_id, country, as_of_date)
    inner join first_months using (profile_id, country)
    left join decisions as entries on months.country = entries.country and states.entry_date = entries.effective_date
    cross join inputs
)

select * from phased
