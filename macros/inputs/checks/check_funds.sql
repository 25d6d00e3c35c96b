{# The currency of a fund's row of cash, such as CASH_USD. Null for a bond, even if it has such an id. #}
{% macro cash_currency(bond_id, bonds) -%}
    case
        when starts_with({{ bond_id }}, 'CASH_') and length({{ bond_id }}) = 8
            and {{ bond_id }} not in (
                select bonds.bond_id from {{ bonds }} as bonds where starts_with(bonds.bond_id, 'CASH_')
            )
            then right({{ bond_id }}, 3)
    end
{%- endmacro %}
