-- The months whose holdings, caps and segments this build works out again. A change reaches every month from its day
-- on, except that a price inside a month reaches only that month. A model that follows this list may read only what
-- is covered here or in int_due_rules.
with prices as (
    select month_end, sum(hash(bond_id, priority, price_digest)) as digest from {{ ref('int_quoted_months') }}
    group by month_end
),

months as (
    select month_end, rules.fingerprint::hugeint + coalesce(prices.digest, 0) as fingerprint
    from {{ ref('int_due_rules') }} as rules
    left join prices using (month_end)
),

digests as (
    select as_of_date as day, hash(profile_id, as_of_date, country, is_member, phase_in_factor) as digest
    from {{ ref('int_market_states') }}
    {%- for name, day in [
        ('int_market_inputs', dawn()), ('int_index_inputs', dawn()), ('stg_custom_indices', dawn()),
        ('int_exclusions', 'as_of_date'), ('stg_country_scores', 'effective_date'),
        ('int_spot_rates', 'calendar_date'), ('int_forward_rates', 'calendar_date')
    ] %}
        union all
        select {{ day }} as day, hash('{{ name }}', {{ row_digest() }}) as digest from {{ ref(name) }}
    {%- endfor %}
    union all
    select calendar_date as day, hash(currency, calendar_date, rate) as digest from {{ ref('int_deposit_rates') }}
    union all
    select event_date as day, hash(bond_id, event_date, kind, price) as digest from {{ ref('int_par_events') }}
    union all
    -- The published values that stand.
    select rebalance_date as day, hash(rebalance_date, bond_id, field, restatement_id, issued) as digest
    from {{ ref('int_profile_differences') }} as differences
    left join {{ published('profiles') }} as issued using (profile_id, rebalance_date, bond_id)  -- noqa: AL05
    where differences.stands
),

fingerprints as (
    {{ with_digests_so_far('months') }}
)

{{ months_that_differ('holdings') }}
