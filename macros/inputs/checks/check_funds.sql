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
    {{ check_benchmarks() }}
    {{ check_cash() }}
    {{ check_lots(tables.portfolio_holdings) if tables }}
    {{ check_trades() }}
{%- endmacro %}


{% macro check_fund_ids() -%}
    {% set index_ids -%}
        {{ bond_index_ids() }}
        union all select index_id from all_rules_composite_definitions
        union all select index_id from given_custom_composites
    {%- endset -%}
    {% set named_as_index = 'given_portfolios semi join (' ~ index_ids ~ ') on portfolio_id = index_id' -%}
    {% set is_optional = 'portfolio_id in (select index_id from all_rules_index_definitions where is_optional)' -%}
    {{ flag_rows(
        'portfolio', 'portfolios', 'portfolio_id', 'not ' ~ is_optional, 'An index has this id. Choose another.',
        rows=named_as_index
    ) }}
    {{ flag_rows(
        'id_of_built_in_index', 'portfolios', 'portfolio_id', is_optional,
        'A built-in index has this id too. Commands take it for your fund, so rename the fund to reach the index.',
        severity='warning', rows=named_as_index
    ) }}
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
