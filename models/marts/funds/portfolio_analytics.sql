-- Each fund's size and averages on any day. A view, as portfolio_positions is.
{{ config(materialized='view') }}

{{ breakdowns(stored('portfolio_positions'), 'portfolio_id', as_whole=true) }}
