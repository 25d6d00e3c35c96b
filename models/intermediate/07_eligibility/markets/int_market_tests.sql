-- WGBI profile Figure 2: entry needs all three sizes, both ratings and the accessibility level. A member
-- must leave below half of any size, with no investment-grade rating left, or below the level. Our own sets may
-- leave a size out, take either rating, and be limited to a list of countries.
with sizes as (
    select * from {{ ref('int_market_sizes') }}
),

ratings as (
    select * from {{ ref('int_sovereign_ratings') }}
),

accessibility as (
    select * from {{ ref('int_market_accessibility') }}
),

thresholds as (
    select
        *,
        lead(effective_date, 1, date 'infinity')
            over (partition by profile_id order by effective_date) as end_date,
        entry_size_usd * exit_size_fraction as exit_size_usd,
        entry_size_eur * exit_size_fraction as exit_size_eur,
        entry_size_jpy * exit_size_fraction as exit_size_jpy
    from {{ ref('market_sets') }}
),

lists as (
    select market_set, list(struct_pack(country, valid_from, valid_to)) as periods from {{ ref('market_lists') }}
    group by market_set
),

facts as (
    select
        coalesce(list_bool_or([
            period['country'] = sizes.country and sizes.rebalance_date >= period['valid_from']
            and sizes.rebalance_date < coalesce(period['valid_to'], date 'infinity') for period in lists.periods
        ]), true) as is_listed,
        thresholds.*,
        sizes.*,
        ratings.* exclude (ratings.as_of_date, ratings.country),
        accessibility.* exclude (accessibility.level_date, accessibility.country)
    from sizes
    inner join thresholds
        on sizes.rebalance_date >= thresholds.effective_date and sizes.rebalance_date < thresholds.end_date
    left join lists on thresholds.profile_id = lists.market_set
    left join ratings on sizes.as_of_date = ratings.as_of_date and sizes.country = ratings.country
    left join accessibility
        on sizes.fixing_date = accessibility.level_date and sizes.country = accessibility.country
),

-- An unknown size neither admits nor removes a market; int_market_issues stops the build if it matters.
tested as (
    select
        *,
        {% for size in ['size_usd', 'size_eur', 'size_jpy'] -%}
            {{ 'and' if not loop.first }} coalesce({{ size }} >= entry_{{ size }}, entry_{{ size }} is null)
        {% endfor -%} as passes_entry_size,
        coalesce(if(
            one_rating_suffices,
            least(sp_score, moodys_score) <= entry_worst_score,
            sp_score <= entry_worst_score and moodys_score <= entry_worst_score
        ), false) as passes_entry_rating,
        coalesce(accessibility_level >= min_accessibility_level, false) as passes_accessibility,
        coalesce(
            size_usd < exit_size_usd or size_eur < exit_size_eur or size_jpy < exit_size_jpy, false
        ) as fails_exit_size,
        not coalesce(sp_score <= exit_worst_score or moodys_score <= exit_worst_score, false)
            as fails_exit_rating
    from facts
)

select
    *,
    is_listed and passes_entry_size and passes_entry_rating and passes_accessibility as passes_entry,
    fails_exit_size or fails_exit_rating or not (passes_accessibility and is_listed) as must_exit
from tested
