{# One warning for all the prices that are dated after their bond's maturity. #}
{% macro check_prices_in_life() -%}
    {% set late -%}
        (
            select first_late.*, row_count, bond_count
            from (
                select
                    min(
                        struct_pack(source_file, source_row, bond_id, price_date, maturity_date)
                    ) as first_late,
                    count(*) as row_count,
                    count(distinct bond_id) as bond_count
                from all_prices
                inner join (select bond_id, max(maturity_date) as maturity_date from given_bonds group by all)
                    using (bond_id)
                where price_date > maturity_date
            )
        )
    {%- endset -%}
    {{ flag_rows(
        'after_maturity', 'prices', 'price_date', 'row_count > 0',
        'This is after the maturity of {bond_id}, on {maturity_date}. Check the maturity and the id. '
        ~ 'Such prices: {row_count}. Bonds that have them: {bond_count}.',
        severity='warning', rows=late
    ) }}
{%- endmacro %}


{% macro check_identifiers() -%}
    {{ flag_rows(
        'conflicting_identifier', 'identifiers', 'identifier', 'identifier != bond_id',
        'This is the id of another bond in bonds, so it cannot also name {bond_id}. Remove one of them.',
        rows='(select * from given_identifiers where identifier in (select bond_id from given_bonds))'
    ) }}
{%- endmacro %}


{# New bills are auctioned every week. Without the latest auctions an index misses new issues, and still builds. #}
{% macro check_auctions_keep_up() -%}
    {% set last_auction -%}
        (
            with imported as (select * from given_bonds where source_file = 'bonds/fiscaldata.csv')

            select *, (select max(price_date) from all_prices semi join imported using (bond_id)) as last_price_date
            from imported
            order by announce_date desc, source_row
            limit 1
        )
    {%- endset -%}
    {{ flag_rows(
        'auctions_behind', 'bonds', 'announce_date', 'last_price_date - announce_date > 21',
        'This is the last new security from Fiscal Data, but the prices run to {last_price_date}. '
        ~ 'Import the later auctions, or the index will lack new issues.',
        severity='warning', rows=last_auction
    ) }}
{%- endmacro %}
