{#
    Russell 3000 Fixed Income 6.4.1 and Figure 1, on 100 of beginning par. The end-of-period value less the
    beginning-of-period value is split into four gains, and the return is their sum over the beginning value.
    These read a row of int_segment_terms with the day's row of int_daily_prices, and its accrued. A linker's price,
    coupon and principal gains are at its opening ratio, and the rest is inflation. Other bonds' ratios are 1.
#}

{# The running totals of what a holding has been paid, and has given up. #}
{% macro paid_totals() -%}
    {{ return(['interest_paid', 'principal_paid', 'uplift_paid', 'par_redeemed', 'par_exchanged']) }}
{%- endmacro %}


{# The part of a quote that is this month's inflation, where quotes include it. #}
{% macro inflation_in_price() -%}
    coalesce(clean_price * par_factor * (1 - opening_quote_ratio / index_ratio), 0)
{%- endmacro %}


{% macro price_gain() -%}
    ((clean_price - opening_price) * par_factor * opening_ratio - {{ inflation_in_price() }})
{%- endmacro %}


{# Par paid in kind is income, at the opening price. #}
{% macro coupon_gain() -%}
    (
        (
            (accrued + ex_dividend_coupon) * par_factor
            + (interest_paid - opening_accrued + opening_price * par_paid_in_kind)
        ) * opening_ratio
    )
{%- endmacro %}


{% macro principal_gain() -%}
    ((principal_paid - opening_price * par_redeemed) * opening_ratio)
{%- endmacro %}


{# What the ratio's change adds to the value that is left, and to the payments. #}
{% macro uplift() -%}
    (
        (clean_price + accrued + ex_dividend_coupon) * par_factor * (price_ratio - opening_ratio)
        + (uplift_paid + (interest_paid + principal_paid) * (1 - opening_ratio))
    )
{%- endmacro %}


{% macro inflation_gain() -%}
    ({{ uplift() }} + {{ inflation_in_price() }})
{%- endmacro %}


{# The part of that which is on a coupon that was ex-dividend at the rebalance. Who joined then does not get it. #}
{% macro dividend_uplift() -%}
    (
        (opening_dividend - lost_dividend)
        * (case when state_start < dividend_date then price_ratio else dividend_ratio end - opening_ratio)
    )
{%- endmacro %}


{# A holder who joined ex-dividend was never owed that coupon, so does not lose it in a default. #}
{% macro spared_dividend(is_owed_coupon='is_owed_coupon') -%}
    case when {{ is_owed_coupon }} then 0 else lost_dividend end
{%- endmacro %}


{% macro total_gain() -%}
    (
        (clean_price - opening_price) * par_factor * opening_ratio + {{ coupon_gain() }} + {{ principal_gain() }}
        + {{ uplift() }}
        + case when is_owed_coupon or opening_dividend = 0 then 0
            else lost_dividend * opening_ratio - {{ dividend_uplift() }} end
    )
{%- endmacro %}


{% macro beginning_value() -%}
    ((opening_price + opening_accrued - case when is_owed_coupon then 0 else opening_dividend end) * opening_ratio)
{%- endmacro %}
