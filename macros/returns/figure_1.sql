{#
    Russell 3000 Fixed Income 6.4.1 and Figure 1, on 100 of beginning par. The end-of-period value less the
    beginning-of-period value is split into three gains, and the return is their sum over the beginning value.
    These read a row of int_segment_terms with the day's clean_price and accrued.
#}

{# The running totals of what a holding has been paid, and has given up. #}
{% macro paid_totals() -%}
    {{ return(['interest_paid', 'principal_paid', 'par_redeemed', 'par_exchanged']) }}
{%- endmacro %}


{% macro price_gain() -%}
    ((clean_price - opening_price) * par_factor)
{%- endmacro %}


{# Par paid in kind is income, at the opening price. #}
{% macro coupon_gain() -%}
    ((accrued + ex_dividend_coupon) * par_factor + (interest_paid - opening_accrued + opening_price * par_paid_in_kind))
{%- endmacro %}


{% macro principal_gain() -%}
    (principal_paid - opening_price * par_redeemed)
{%- endmacro %}


{# A holder who joined ex-dividend was never owed that coupon, so does not lose it in a default. #}
{% macro spared_dividend(is_owed_coupon='is_owed_coupon') -%}
    case when {{ is_owed_coupon }} then 0 else lost_dividend end
{%- endmacro %}


{% macro total_gain() -%}
    ({{ price_gain() }} + {{ coupon_gain() }} + {{ principal_gain() }} + {{ spared_dividend() }})
{%- endmacro %}


{% macro beginning_value() -%}
    (opening_price + opening_accrued - case when is_owed_coupon then 0 else opening_dividend end)
{%- endmacro %}
