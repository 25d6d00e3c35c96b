-- Each bond as the calculation understood it, for labels and joins.
-- depends_on: {{ ref('int_profile_checks') }}
with issuers as (
    select
        entity_id as issuer_id,
        name as issuer_name
    from {{ ref('stg_entities') }}
),

-- A company has a ticker for each share class and each change of name.
tickers as (
    select
        entity_id as issuer_id,
        string_agg(distinct ticker, ' ' order by ticker) as issuer_tickers
    from {{ ref('stg_equity_members') }}
    group by entity_id
)

select
    bond_id,
    name,
    issuer_id,
    universe,
    security_type,
    currency,
    country,
    coupon_type,
    coupon_rate,
    coupon_frequency,
    day_count,
    issue_date,
    maturity_date,
    glic,
    cobs,
    source_file,
    source_row,
    convention_row,
    issuer_name,
    issuer_tickers,
    bond_id in (select calls.bond_id from {{ ref('stg_call_schedule') }} as calls) as has_call_schedule
from {{ ref('int_bond_terms') }}
left join issuers using (issuer_id)
left join tickers using (issuer_id)
