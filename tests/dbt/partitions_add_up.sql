-- Each partition of an index adds up to it, in market value and in every day's month-to-date return. A month in which
-- a bond fits no member of a partition, by an override, a rule of the user's or missing style caps, is not tested for
-- that partition. Nor is any month if the user has redefined built-in indices, which then need not be partitions.
{{ fails_with("Sub-indices do not add up to their parent.") }}

with members as (
    select
        index_id,
        parent_id,
        icb_industry as member_industry,
        country,
        currency,
        case
            when size_index is not null then 'size'
            when icb_industry is not null then 'industry'
            when style is not null then 'style'
            when coalesce(min_life_years, max_life_years) is not null then 'maturity'
            -- US_CORP_HY leaves out the high yield of other countries.
            when parent_id = 'US_CORP' then null
            when country is not null then 'country'
            when currency is not null and base_currency is null then 'currency'
            when parent_id = 'WGBI' then null
            when best_quality = worst_quality then 'letter'
            when coalesce(best_quality, worst_quality) is not null then 'grade'
        end as partition_name
    from {{ ref('int_index_rows') }}
    where not is_custom
        {%- for seed in ['index_definitions', 'index_splits'] %}
            and (select count(given.source_file) from {{ ref(seed) }} as given) = 0
        {%- endfor %}
),

letters as (
    select scale.score from {{ ref('rating_scale') }} as scale
    semi join {{ ref('int_index_rows') }} as lettered on scale.letter = lettered.best_quality and not lettered.is_custom
),

kinds as (
    select distinct
        profile_id, rebalance_date, size_index, member_industry, country, currency, quality_score,
        value_share is null as has_no_style,
        life_months < 12 as is_short
    from {{ ref('int_holdings') }}
    where module = 'core' and not is_preview
),

unclassified as (
    select distinct
        profile_id,
        rebalance_date,
        unnest(
            if(size_index is null, ['size'], [])
            || if(has_no_style, ['style'], [])
            || if(is_short, ['maturity'], [])
            || if(quality_score in (select letters.score from letters), [], ['letter', 'grade'])
            {%- for name, column in [
                ('industry', 'member_industry'), ('country', 'country'), ('currency', 'currency')
            ] %}
                || if({{ column }} in (select members.{{ column }} from members), [], ['{{ name }}'])
            {%- endfor %}
        ) as partition_name
    from kinds
),

profiles as (
    select distinct index_id, rebalance_date, index_value from {{ ref('int_legs') }}
    where not is_preview
),

days as (
    select
        profiles.*,
        levels.level_date,
        levels.mtd_return_pct
    from profiles
    inner join {{ ref('index_levels') }} as levels
        on profiles.index_id = levels.index_id and last_day(profiles.rebalance_date + 1) = last_day(levels.level_date)
),

sums as (
    select
        members.parent_id,
        members.partition_name,
        days.level_date,
        sum(days.index_value) as index_value,
        weighted_avg(days.mtd_return_pct, days.index_value) as mtd_return_pct
    from members
    inner join days using (index_id)
    group by members.parent_id, members.partition_name, days.level_date
),

partitions as (
    select distinct parent_id, partition_name from members
    where partition_name is not null
)

select
    parents.index_id,
    partitions.partition_name,
    parents.level_date,
    sums.index_value / parents.index_value as share_of_value,
    parents.mtd_return_pct,
    sums.mtd_return_pct as sub_indices_pct
from partitions
inner join days as parents on partitions.parent_id = parents.index_id
inner join {{ ref('int_index_definitions') }} as definitions on partitions.parent_id = definitions.index_id
anti join unclassified
    on definitions.profile_id = unclassified.profile_id
        and parents.rebalance_date = unclassified.rebalance_date
        and partitions.partition_name = unclassified.partition_name
left join sums
    on partitions.parent_id = sums.parent_id
        and partitions.partition_name = sums.partition_name
        and parents.level_date = sums.level_date
where {{ is_as_calculated('parents.level_date') }}
    and (
        not coalesce(abs(share_of_value - 1) < 1e-9, false)
        or {{ returns_differ('sums.mtd_return_pct', 'parents.mtd_return_pct', 1e-8) }}
    )
