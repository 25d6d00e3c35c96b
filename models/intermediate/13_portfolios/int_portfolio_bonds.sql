-- What is known of each bond that a fund holds in a month: where its prices are, and its groups. Groups are those of
-- the month's opening profile, whether or not the bond is eligible. A new issue takes those of the closing one.
{{ kept_by_month('(rebalance_date + 1)') }}

with months as (
    select priced_bond_id as bond_id, rebalance_date from {{ ref('int_portfolio_segments') }}
    where is_followed and {{ in_due_months('(rebalance_date + 1)') }}
    union
    select bond_id, rebalance_date from {{ ref('int_portfolio_holdings') }}
    where {{ in_due_months('(rebalance_date + 1)') }}
),

candidates as (
    select * from {{ ref('int_bond_rules') }}
    where as_of_date >= (select min(months.rebalance_date) from months)
),

buckets as (
    select * from {{ ref('maturity_buckets') }}
),

quoted as (
    select
        bond_id,
        date_trunc('month', month_end)::date - 1 as rebalance_date,
        bit_or(quoted_days) as quoted_days
    from {{ ref('int_quoted_months') }}
    where month_end >= (select min(months.rebalance_date) from months)
    group by bond_id, month_end
),

classified as (
    select
        months.*,
        terms.universe,
        terms.currency,
        terms.has_fixed_cash_flows,
        coalesce(opening.issuer_id, closing.issuer_id, terms.issuer_id) as issuer_id,
        coalesce(opening.country, closing.country, terms.country) as country,
        if(opening.bond_id is null, coalesce(closing.glic, terms.glic), opening.glic) as glic,
        {% for column in ['equity_parent_id', 'icb_industry'] -%}
            if(opening.bond_id is null, closing.{{ column }}, opening.{{ column }}) as {{ column }},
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
)

select
    classified.* exclude (icb_industry, quality_score, life_months),
    coalesce(classified.icb_industry, industries.icb_industry) as icb_industry,
    qualities.index_quality,
    qualities.quality,
    buckets.maturity_bucket,
    quoted.quoted_days,
    opening_prices.quote_date as opening_quote_date,
    {{ latest_day('before.quoted_days', 'classified.rebalance_date') }} as last_quote_date
from classified
inner join buckets
    on classified.life_months >= buckets.min_life_months and classified.life_months < buckets.max_life_months
left join {{ qualities() }} as qualities on classified.quality_score = qualities.score
left join {{ ref('int_issuer_industries') }} as industries
    on classified.issuer_id = industries.issuer_id and classified.rebalance_date = industries.as_of_date
left join quoted on classified.bond_id = quoted.bond_id and classified.rebalance_date = quoted.rebalance_date
left join quoted as before
    on classified.bond_id = before.bond_id and classified.rebalance_date = last_day(before.rebalance_date + 1)
left join {{ ref('int_profile_prices') }} as opening_prices
    on classified.bond_id = opening_prices.bond_id and classified.rebalance_date = opening_prices.as_of_date
order by classified.rebalance_date
