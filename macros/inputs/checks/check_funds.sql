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


{% macro check_funds(tables) -%}
    {{ check_fund_ids() }}
    {{ check_cash() }}
    {{ check_lots(tables.portfolio_holdings) if tables }}
    {{ check_trades() }}
{%- endmacro %}


{% macro check_fund_ids() -%}
    {{ flag_rows(
        'portfolio', 'portfolios', 'benchmark_id',
        'benchmark_id is not null and ' ~ were_read(['bonds', 'reclassifications', 'custom_indices']),
        'No bond index has this id. Name a corporate or government index from the table indices.',
        rows='given_portfolios anti join (' ~ bond_index_ids() ~ ') on benchmark_id = index_id'
    ) }}
    {% set index_ids -%}
        {{ bond_index_ids() }}
        union all select index_id from all_rules_composite_definitions
        union all select index_id from given_custom_composites
    {%- endset -%}
    {{ flag_rows(
        'portfolio', 'portfolios', 'portfolio_id', 'true', 'An index has this id. Choose another.',
        rows='given_portfolios semi join (' ~ index_ids ~ ') on portfolio_id = index_id'
    ) }}
{%- endmacro %}


{# The ids that int_index_rows will have. A test holds the two together. #}
{% macro bond_index_ids() -%}
    select index_id from all_rules_index_definitions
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


{% macro were_read(names) -%}
    not exists (select 1 from read_issues where severity = 'error' and "table" in ('{{ names | join("', '") }}'))
{%- endmacro %}


{% macro check_cash() -%}
    {% for table in ['portfolio_holdings', 'portfolio_trades'] -%}
        {% set first_rows -%}
            (
                select
                    bond_id,
                    {{ cash_currency('cash.bond_id', 'given_bonds') }} as currency,
                    min(source_file) as source_file,
                    arg_min(source_row, (cash.source_file, source_row)) as source_row
                from given_{{ table }} as cash
                where starts_with(bond_id, 'CASH_')
                group by bond_id
            )
        {%- endset -%}
        {{ flag_rows(
            'unknown_currency', table, 'bond_id',
            "currency != 'USD' and " ~ were_read(['bonds', 'fx_rates']),
            'No bond and no exchange rate is in the currency {currency}. Correct the id, or add its fx_rates.',
            rows=first_rows ~ ' anti join (select currency from given_bonds union select currency from given_fx_rates)'
                ~ ' using (currency)'
        ) }}
    {% endfor -%}
    {{ flag_rows(
        'price_of_cash', 'portfolio_trades', 'price',
        'price is not null and ' ~ cash_currency('trades.bond_id', 'given_bonds') ~ ' is not null',
        'Cash has no price. Leave it empty, and give the amount as the par.', rows='given_portfolio_trades as trades'
    ) }}
{%- endmacro %}


{% macro check_lots(holdings) -%}
    {{ flag_rows(
        'short_bond', 'portfolio_holdings', 'par', 'par < 0',
        'Short bonds are not calculated. Only cash may be negative.',
        rows='given_portfolio_holdings semi join given_bonds using (bond_id)'
    ) }}
    {{ flag_rows(
        'unmarked_lot', 'portfolio_holdings', none, 'not is_first and not is_copy',
        'This row ({key_text}) is taken as another lot, and added to {first_file}, row {first_row}. If that is right, '
        ~ 'give each a lot_id.',
        severity='warning',
        rows='(' ~ rows_sharing_a_key(holdings, '(select * from given_portfolio_holdings where lot_id is null)') ~ ')'
    ) }}
{%- endmacro %}


{% macro check_trades() -%}
    {% set trades -%}
        given_portfolio_trades
        semi join given_portfolios using (portfolio_id)
        left join (
            select portfolio_id, min(holding_date) as first_date from given_portfolio_holdings
            where portfolio_id in (select portfolio_id from given_portfolio_trades)
            group by portfolio_id
        ) using (portfolio_id)
    {%- endset -%}
    {% for fault, message in [
        ('trade_date < first_date', 'This is before the first list of {portfolio_id}, on {first_date}.'),
        ('first_date is null', '{portfolio_id} has no list for this trade to change.')
    ] -%}
        {{ flag_rows(
            'trade_before_list', 'portfolio_trades', 'trade_date', fault ~ ' and ' ~ were_read(['portfolio_holdings']),
            message ~ ' Give an earlier list in portfolio_holdings, which may be only cash.', rows=trades
        ) }}
    {% endfor -%}
    {{ flag_rows(
        'conflicting_side', 'portfolio_trades', 'par', "side = 'buy' and par < 0",
        'This is negative, but the side is buy. Correct one of them.'
    ) }}
    {{ flag_rows(
        'missing_value', 'portfolio_trades', 'side', 'side is null and par > 0',
        'The sales of this file have positive pars, so this could be one. Write buy or sell.',
        rows="given_portfolio_trades semi join (select source_file from given_portfolio_trades"
            ~ " where side = 'sell' and par > 0) using (source_file)"
    ) }}
{%- endmacro %}
