-- The market tests need ratings, accessibility and exchange rates. When one of them is wholly absent no
-- market is a member, and the indices that need a market set are skipped.
with presence as (
    select
        exists(select 1 from {{ ref('stg_sovereign_ratings') }}) as has_ratings,
        exists(select 1 from {{ ref('stg_market_access') }}) as has_levels,
        exists(select 1 from {{ ref('stg_market_criteria') }}) as has_criteria,
        exists(select 1 from {{ ref('stg_fx_rates') }}) as has_fx_rates
)

select
    nullif(concat_ws(
        ', ',
        if(has_ratings, null, 'sovereign_ratings'),
        if(has_levels or has_criteria, null, 'market_access'),
        if(has_fx_rates, null, 'fx_rates')
    ), '') as lacks
from presence
