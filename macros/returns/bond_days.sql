{#
    Joins int_daily_prices to rows of int_segment_terms, and adds each day's accrued interest, dirty price and time to
    the next coupon. Narrow or widen the terms first: they are a twentieth of the size of the prices.
#}
{% macro bond_days(prices, terms) -%}
    select
        prices.* exclude (segment_id),
        terms.*,
        terms.accrued_at_start + terms.accrued_per_day * prices.days_accrued - terms.ex_dividend_coupon
        + prices.floating_accrued as accrued,
        prices.clean_price + accrued as dirty_price,
        terms.cycles_at_start - prices.days_accrued / terms.days_a_cycle as cycles_to_coupon
    from {{ prices }} as prices
    inner join {{ terms }} as terms on prices.segment_id = terms.priced_segment_id
{%- endmacro %}


{#
    Makes DuckDB join a model's tables in the order written: it streams the left side past the right. Left to its
    estimates it sometimes holds all the prices in memory instead, which is several times slower. The option is the
    whole database's, so such a model runs alone: see building/turns.py.
#}
{% macro joins_as_written() -%}
    {{ config(
        pre_hook="set disabled_optimizers = 'join_order,build_side_probe_side,common_subplan'",
        post_hook='reset disabled_optimizers'
    ) }}
{%- endmacro %}
