-- WGBI profile Figures 2 and 3: why each market is in or out of the WGBI, and how near it is to a threshold.
-- depends_on: {{ ref('int_profile_checks') }}
with states as (
    select * from {{ ref('int_market_states') }}
    where profile_id = 'level_2' and not is_preview
),

-- The agencies write a notch differently, as in A- and A3.
notches as (
    select
        score,
        min(rating) filter (where agency = 'sp') || ' / ' || min(rating) filter (where agency = 'moodys') as ratings
    from {{ ref('rating_scale') }}
    group by score
),

explained as (
    select
        *,
        nullif(concat_ws(
            ',',
            if(passes_entry_size, null, 'size'),
            if(passes_entry_rating, null, 'rating'),
            if(passes_accessibility, null, 'accessibility')
        ), '') as failed_entry_rules,
        concat_ws(
            ',',
            if(fails_exit_size, 'size', null),
            if(fails_exit_rating, 'rating', null),
            if(passes_accessibility, null, 'accessibility')
        ) as failed_exit_rules
    from states
)

select
    country,
    rebalance_date,
    is_member,
    case
        when is_member then ''
        when decision = 'exit' or awaited_decision is not null then concat_ws(',', failed_entry_rules, 'decision')
        when was_member then failed_exit_rules
        else failed_entry_rules
    end as failed_rules,
    cast(phase_in_factor as double) as phase_in_factor,
    case
        when lacks is not null then 'not tested: the input lacks ' || lacks
        when decision = 'enter' then 'in by decision'
        when decision = 'exit' then 'out by decision'
        when awaited_decision is not null
            then if(is_member, 'stays', 'out')
                || format(': waits for the decision to {} on {}', awaited_decision, awaited_date)
        when is_member and not was_member then 'enters: passes every entry test'
        when passes_entry then 'stays: passes every entry test'
        when is_member and not has_had_bonds then 'in by decision, with no eligible bond yet'
        when is_member then 'stays: between the entry and exit thresholds'
        when was_member then 'exits: below an exit threshold'
        else 'out: below an entry threshold'
    end as reason,
    size_usd,
    size_eur,
    size_jpy,
    entry_size_usd,
    entry_size_eur,
    entry_size_jpy,
    exit_size_usd,
    exit_size_eur,
    exit_size_jpy,
    {% for side in ['entry', 'exit'] -%}
        100 * (least(
            size_usd / {{ side }}_size_usd, size_eur / {{ side }}_size_eur, size_jpy / {{ side }}_size_jpy
        ) - 1) as {{ side }}_size_headroom_pct,
    {% endfor -%}
    sp_rating,
    moodys_rating,
    if(sp_score is null or moodys_score is null, null, entry_worst_score - greatest(sp_score, moodys_score))
        as entry_rating_headroom,
    exit_worst_score - least(sp_score, moodys_score) as exit_rating_headroom,
    accessibility_level,
    level_source,
    unmet_criteria,
    coalesce(on_watch_list, false) as on_watch_list,
    entry_ratings,
    exit_ratings,
    min_accessibility_level
from explained
left join notches as entering (entry_worst_score, entry_ratings) using (entry_worst_score)
left join notches as staying (exit_worst_score, exit_ratings) using (exit_worst_score)
