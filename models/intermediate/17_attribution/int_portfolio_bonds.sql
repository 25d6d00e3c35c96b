-- The groups of each bond that a fund or a benchmark holds in a month. They are those of the month's opening profile,
-- whether or not the bond is eligible. A new issue takes those of the closing one.
{{ kept_by_month('(rebalance_date + 1)') }}
{%- set from_profile = ['issuer_id', 'equity_parent_id', 'icb_industry', 'glic', 'country'] %}

with benchmarks as (
    select distinct indices.profile_id, rebalance_date as as_of_date from {{ ref('int_portfolio_days') }}
    inner join {{ ref('int_benchmarks') }} as indices using (benchmark_id)
    where {{ in_due_months('(rebalance_date + 1)') }}
),

constituents as (
    select distinct on (bond_id, rebalance_date)
        bond_id, rebalance_date, {{ from_profile | join(', ') }}, quality_score, maturity_bucket
    from {{ ref('int_holdings') }}
    semi join benchmarks using (profile_id, as_of_date)
    where {{ in_due_months('(as_of_date + 1)') }}
    order by bond_id, rebalance_date, profile_id
),

months as (
    select distinct bond_id, rebalance_date from {{ ref('int_portfolio_holdings') }}
    anti join constituents using (bond_id, rebalance_date)
    where {{ in_due_months('(rebalance_date + 1)') }}
),

candidates as not materialized (
    select * from {{ ref('int_bond_rules') }}
    where as_of_date >= (select min(months.rebalance_date) from months)
),

buckets as (
    select * from {{ ref('maturity_buckets') }}
),

others as (
    select
        months.*,
        {% for column in from_profile -%}
            case
                when opening.bond_id is not null then opening.{{ column }}
                when closing.bond_id is not null then closing.{{ column }}
                {{ 'else terms.' ~ column if column in ('issuer_id', 'glic', 'country') }}
            end as {{ column }},
        {% endfor -%}
        if(
            terms.issue_date > opening.fixing_date or opening.bond_id is null,
            coalesce(opening.quality_score, closing.quality_score),
            opening.quality_score
        ) as quality_score,
        -- A bond that never ends counts among the longest, and one that has ended among the shortest.
        greatest(0, least(
            coalesce(opening.life_months, {{ whole_months('months.rebalance_date', 'terms.life_end_date') }}),
            (select max(buckets.max_life_months) - 1 from buckets)
        )) as life_months
    from months
    inner join {{ ref('int_bond_terms') }} as terms on months.bond_id = terms.bond_id
    left join candidates as opening on months.bond_id = opening.bond_id and months.rebalance_date = opening.as_of_date
    left join {{ ref('int_month_closes') }} as closes
        on terms.universe = closes.universe and months.rebalance_date = closes.opening_date
    left join candidates as closing on months.bond_id = closing.bond_id and closes.as_of_date = closing.as_of_date
),

bonds as (
    select * from constituents
    union all by name
    select others.* exclude (life_months), buckets.maturity_bucket from others
    inner join buckets on others.life_months >= buckets.min_life_months and others.life_months < buckets.max_life_months
),

explained as (
    select distinct bond_id, rebalance_date, is_explained from {{ ref('int_bond_effects') }}
    where is_explained and {{ in_risk_months('(rebalance_date + 1)') }} and exists (select 1 from benchmarks)
)

select
    bonds.* exclude (icb_industry, quality_score),
    coalesce(bonds.icb_industry, industries.icb_industry) as icb_industry,
    terms.universe,
    terms.currency,
    qualities.index_quality,
    qualities.quality,
    coalesce(explained.is_explained, false) as is_explained
from bonds
inner join {{ ref('int_bond_terms') }} as terms using (bond_id)
left join {{ qualities() }} as qualities on bonds.quality_score = qualities.score
left join explained using (bond_id, rebalance_date)
left join {{ ref('int_issuer_industries') }} as industries
    on bonds.issuer_id = industries.issuer_id and bonds.rebalance_date = industries.as_of_date
order by bonds.rebalance_date
