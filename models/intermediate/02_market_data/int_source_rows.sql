-- The input rows about a bond or a currency, as they were read. A view, to be read for one subject at a time.
{{ config(materialized='view') }}

{%- set dates = {
    'bonds': 'null::date', 'amounts': 'effective_date', 'redemptions': 'effective_date', 'exchanges': 'effective_date',
    'central_bank_holdings': 'effective_date', 'coupon_steps': 'effective_date', 'call_schedule': 'call_date',
    'ratings': 'effective_date', 'defaults': 'default_date', 'reclassifications': 'effective_date',
    'overrides': 'rebalance_date'
} %}

with deposit_rates as (
    select
        conventions.currency,
        rates.*
    from {{ stored('stg_cash_rates') }} as rates
    inner join {{ stored('deposit_conventions') }} as conventions using (rate_id)
),

-- A table's name alone stands for its whole row.
listed (subject, input_table, row_date, row_values, source_file, source_row) as (
    {% for name, day in dates.items() -%}
        select bond_id, '{{ name }}', {{ day }}, to_json(given), source_file, source_row
        from {{ stored('stg_' ~ name) }} as given  -- noqa: AL05
        union all
    {% endfor -%}
    select new_bond_id, 'exchanges', effective_date, to_json(given), source_file, source_row
    from {{ stored('stg_exchanges') }} as given  -- noqa: AL05
    union all
    select currency, 'fx_rates', rate_date, to_json(given), source_file, source_row
    from {{ stored('stg_fx_rates') }} as given  -- noqa: AL05
    union all
    select currency, 'curves', curve_date, to_json(given), source_file, source_row
    from {{ stored('stg_curves') }} as given  -- noqa: AL05
    union all
    select currency, 'cash_rates', rate_date, to_json(given), source_file, source_row
    from deposit_rates as given  -- noqa: AL05
)

select * replace (row_values::varchar as row_values) from listed
