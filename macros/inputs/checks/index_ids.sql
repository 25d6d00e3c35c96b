{# The ids of bond indices. The checks of the input need them before any model is built. #}

{# The ids that the user has given to an index or a series. #}
{% macro users_ids(custom_indices, custom_composites, composite_definitions, component_levels) -%}
    select index_id from {{ custom_indices }}
    union select index_id from {{ custom_composites }}
    union select index_id from {{ composite_definitions }}
    union select component_id from {{ component_levels }}
{%- endmacro %}


{# The id that a built-in index goes by. #}
{% macro yielded_id(index_id, is_optional, taken_ids) -%}
    if({{ is_optional }} and list_contains({{ taken_ids }}, {{ index_id }}), {{ index_id }} || '_BUILT_IN', {{ index_id }})
{%- endmacro %}


{# The ids that int_index_rows will have. A test holds the two together. #}
{% macro bond_index_ids() -%}
    select {{ yielded_id('index_id', 'is_optional', 'taken.ids') }} as index_id
    from all_rules_index_definitions
    cross join (
        select list(index_id) as ids from ({{ users_ids(
            'given_custom_indices', 'given_custom_composites', 'all_rules_composite_definitions', 'given_component_levels'
        ) }})
    ) as taken
    union all
    select root_index_id from given_rules_profile_definitions
    where root_index_id not in (select index_id from all_rules_index_definitions)
    union all
    select index_id from given_custom_indices
    union all
    select splits.id_prefix || case
        when splits.attribute = 'glic' and not terms.is_government then classes.glic
        when splits.attribute = 'cobs' and not terms.is_government then classes.cobs
        when splits.attribute = 'country' and terms.is_government and terms.has_own_market then classes.country
        when splits.attribute = 'currency' and terms.is_government and terms.has_own_market then terms.currency
    end
    from (
        select
            bonds.bond_id,
            bonds.currency,
            security_type in ('government', 'bill', 'inflation_linked')
            and bool_or(security_type in ('government', 'bill')) over (partition by issuer_id) as is_government,
            markets.country is not null as has_own_market
        from given_bonds as bonds
        left join all_rules_market_conventions as markets
            on bonds.country = markets.country and bonds.currency = coalesce(markets.currency, bonds.currency)
    ) as terms
    inner join (
        select bond_id, country, glic, cobs from given_bonds
        union all
        select bond_id, country, glic, cobs from given_reclassifications
    ) as classes using (bond_id)
    cross join all_rules_index_splits as splits
{%- endmacro %}
