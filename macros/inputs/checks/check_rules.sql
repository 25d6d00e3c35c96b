{# The checks of the tables rules_<seed>. #}

{% macro built_in_rules(table_name, schema) -%}
    "{{ schema }}".built_in_{{ table_name.removeprefix('rules_') }}
{%- endmacro %}


{# A seed's rows, of which the user's replace those with the same key. #}
{% macro merged_rules(table, built_in, given) -%}
    select built_in.* from {{ built_in }} as built_in
    anti join {{ given }} as given on {{ same_values(table.config.meta.key) }}
    union all by name
    select * from {{ given }}
{%- endmacro %}


{% macro same_values(columns) -%}
    {% for name in columns -%}
        {{ 'and' if not loop.first }} given."{{ name }}" is not distinct from built_in."{{ name }}"
    {% endfor %}
{%- endmacro %}


{% macro rule_tables_with_rows(tables) -%}
    {% for name in tables if name.startswith('rules_') -%}
        {{ 'union' if not loop.first }} select '{{ name }}' from groundrules_input.unchecked_{{ name }}
    {% endfor %}
{%- endmacro %}


{% macro check_rules(tables, names) -%}
    {% for name, table in tables.items() if name in names -%}
        {{ check_columns(table) }}
        {{ check_key(table) }}
        {{ check_known(table) if table.config.meta.known }}
        {{ check_replaced(table) }}
    {% endfor -%}
    {{ check_conventions() }}
    {{ check_thresholds() }}
    {{ check_scenarios() }}
    {{ check_rule_sets() }}
    {{ check_profiles() }}
    {{ check_eligible_terms(tables.bonds) }}
{%- endmacro %}


{# A row for something that the calculation never asks for would change nothing, and nobody would notice. #}
{% macro check_known(table) -%}
    {% set columns = table.config.meta.known -%}
    {% set text = "concat_ws(', ', ?." ~ columns | join(', ?.') ~ ')' -%}
    {% set given_text, built_in_text = text | replace('?', 'given'), text | replace('?', 'built_in') -%}
    {% set unknown -%}
        (
            select given.*, {{ built_in_text }} as nearest
            from given_{{ table.name }} as given
            cross join built_in_{{ table.name }} as built_in
            where ({{ table.config.meta.or_own or 'false' }}) is not true
            qualify row_number() over (
                partition by source_file, source_row order by levenshtein({{ given_text }}, nearest), nearest
            ) = 1 and {{ given_text }} != nearest
        )
    {%- endset -%}
    {{ flag_rows(
        'unknown_rule', table.name, columns[0] if columns | length == 1 else none, 'true',
        'No built-in row has this ' ~ columns | join(', ') ~ '. The nearest is: {nearest}.', rows=unknown
    ) }}
{%- endmacro %}


{% macro check_replaced(table) -%}
    {% set labels = ['note', 'source', 'description', 'name', 'ticker', 'figure_row', 'is_confirmed'] -%}
    {% set optional = table.columns.values() | rejectattr('config.meta.required') | map(attribute='name')
        | reject('in', labels + table.config.meta.key) | list -%}
    {% if optional -%}
        {% set replacing -%}
            (
                select
                    source_file,
                    source_row,
                    array_to_string([
                        name || ' ' || (to_json(built_in) ->> name)
                        for name in {{ optional }} if (to_json(given) ->> name) is null
                    ], ', ') as lost
                from given_{{ table.name }} as given
                inner join built_in_{{ table.name }} as built_in on {{ same_values(table.config.meta.key) }}
            )
        {%- endset -%}
        {{ flag_rows(
            'rule_left_empty', table.name, none, "lost != ''",
            'This replaces the whole built-in row, which also has {lost}. Copy any value that should still hold.',
            severity='warning', rows=replacing
        ) }}
    {% endif -%}
{%- endmacro %}


{% macro check_conventions() -%}
    {% for table, column, needed_if, cause in [
        ('market_conventions', 'currency', 'country is not null', 'The row of a country needs its own currency.'),
        ('market_conventions', 'long_coupon_frequency', 'long_term_years is not null', 'long_term_years needs it.'),
        ('market_conventions', 'long_term_years', 'long_coupon_frequency is not null', 'long_coupon_frequency needs it.'),
        ('yield_conventions', 'days_a_year', "method in ('simple', 'japanese_simple', 'period_rate')", '{method} needs it.'),
    ] -%}
        {{ flag_rows(
            'missing_value', 'rules_' ~ table, column, column ~ ' is null and ' ~ needed_if, cause ~ ' Fill it in.'
        ) }}
    {% endfor -%}
    {{ flag_rows(
        'contradictory_rule', 'rules_market_conventions', 'late_accrual', "late_accrual is not null and day_count != 'ACT/365'",
        'This applies only to ACT/365. Remove it, or correct the day count.'
    ) }}
    {{ flag_rows(
        'contradictory_rule', 'rules_market_conventions', 'period_days', 'round(365 / period_days) != coupon_frequency',
        'This does not give {coupon_frequency} coupon(s) a year. Correct one of the two.'
    ) }}
    {{ flag_rows(
        'contradictory_rule', 'rules_yield_conventions', 'method',
        "instrument = 'coupon' and method in ('simple', 'investment_rate')",
        'This method leaves out coupons. Use it for a bill or a zero.'
    ) }}
    {% for table, column in [
        ('market_conventions', 'ex_dividend_calendar'), ('market_conventions', 'payment_calendar'),
        ('fixing_markets', 'market')
    ] -%}
        {{ flag_rows(
            'unknown_id', 'rules_' ~ table, column,
            column ~ ' not in (select market from all_rules_market_holidays where market is not null)',
            'This market has no holidays. Add them to rules/market_holidays.csv, or correct it.'
        ) }}
    {% endfor -%}
{%- endmacro %}


{% macro check_thresholds() -%}
    {% for suffixes, fault, wanted in [
        ('days|months|links|bonds', 'value % 1 != 0 or value not between 0 and 3660', 'a whole number from 0 to 3660'),
        ('score', 'value % 1 != 0 or value not between 1 and 22', 'a notch from 1 (AAA) to 22 (D)'),
        ('month', 'value % 1 != 0 or value not between 1 and 12', 'a month from 1 to 12'),
        ('price_window_days', 'value = 0', 'at least 1'),
        ('fixing_business_days', 'value > 12', 'at most 12, so that every month has a fixing date'),
        ('voting_pct', 'value not between 1 and 100', 'a percentage from 1 to 100'),
        ('amount|bp|pct|years|multiple|points', "value < 0 and parameter not like '%floor%'", 'at least 0'),
    ] -%}
        {{ flag_rows(
            'out_of_range', 'rules_rule_parameters', 'value',
            "regexp_matches(parameter, '(^|_)(" ~ suffixes ~ ")$') and (" ~ fault ~ ')',
            '{parameter} must be ' ~ wanted ~ '. Correct it.'
        ) }}
    {% endfor -%}
    {% for table, column, among in [
        ('min_issue_sizes', 'min_amount', 'true'), ('rule_parameters', 'value', "parameter like '%amount'"),
        ('market_sets', 'entry_size_usd', 'true'), ('market_sets', 'entry_size_eur', 'true'),
        ('market_sets', 'entry_size_jpy', 'true')
    ] -%}
        {{ flag_rows(
            'suspect_unit', 'rules_' ~ table, column, among ~ ' and ' ~ column ~ ' > 1 and ' ~ column ~ ' < 1000000',
            'This looks like thousands or millions. Write whole currency units.', severity='warning'
        ) }}
    {% endfor -%}
    {{ flag_rows(
        'contradictory_rule', 'rules_market_sets', 'exit_worst_score', 'exit_worst_score < entry_worst_score',
        'A market would enter and leave at the same rating. Write {entry_worst_score} or more.'
    ) }}
    {{ flag_rows(
        'contradictory_rule', 'rules_weighting_tilts', 'weighting', "weighting = 'card'",
        'card has no tilts of its own. Change those of climate, from which it starts.'
    ) }}
    {% set buckets -%}
        (
            select
                *,
                lag(max_life_months, 1, 0) over by_life as previous_end,
                lead(min_life_months, 1, greatest(max_life_months, 12000)) over by_life as next_start
            from all_rules_maturity_buckets
            window by_life as (order by min_life_months, max_life_months)
        )
    {%- endset -%}
    {{ flag_rows(
        'contradictory_rule', 'rules_maturity_buckets', none,
        'source_file is not null and (min_life_months != previous_end or max_life_months != next_start)',
        'Buckets must cover 0 to 12000 months once. The one before ends at {previous_end}, and the next starts at '
        ~ '{next_start}.', rows=buckets
    ) }}
{%- endmacro %}


{% macro check_scenarios() -%}
    {% set scenarios -%}
        (
            select
                *,
                min(spread_move_bp) over scenario as least_spread,
                max(spread_move_bp) over scenario as most_spread,
                max(greatest(abs(rate_move_bp), abs(spread_move_bp))) over scenario as largest
            from all_rules_scenarios
            window scenario as (partition by scenario_id)
            qualify source_file is not null
        )
    {%- endset -%}
    {{ flag_rows(
        'contradictory_rule', 'rules_scenarios', 'spread_move_bp',
        'spread_move_bp is not null and least_spread != most_spread',
        '{scenario_id} moves spreads by both {least_spread} and {most_spread}. A scenario has one move for all terms.',
        rows=scenarios
    ) }}
    {{ flag_rows(
        'suspect_unit', 'rules_scenarios', none, 'largest > 0 and largest < 5',
        'No move of {scenario_id} reaches 5. If these are percent, write basis points: 100 for 1%.',
        severity='warning', rows=scenarios
    ) }}
{%- endmacro %}


{% macro check_eligible_terms(bonds) -%}
    {% for attribute in ['security_type', 'offering', 'coupon_type'] -%}
        {% set codes = bonds.columns[attribute].config.meta.codes -%}
        {{ flag_rows(
            'unknown_code', 'rules_eligible_terms', 'value', "attribute = '" ~ attribute ~ "' and value not in " ~ codes,
            'Use one of ' ~ codes | join(', ') ~ '.'
        ) }}
    {% endfor -%}
    {{ flag_rows(
        'unknown_code', 'rules_eligible_terms', 'value',
        "universe in ('corporate', 'government') and value in ('floating', 'inflation_linked')",
        'The rulebooks admit no such bond. Give it a rule set of its own, in rules/rule_sets.'
    ) }}
    {{ flag_rows(
        'unknown_code', 'rules_eligible_terms', 'value',
        "attribute in ('currency', 'country', 'free_float')"
        ~ " and not regexp_full_match(value, if(attribute = 'currency', '[A-Z]{3}', '[A-Z]{2}'))",
        'Write an ISO code in capitals, such as USD for a currency or US for a country.'
    ) }}
    {{ flag_rows(
        'date_order', 'rules_eligible_terms', 'valid_to', 'valid_to < valid_from',
        'This is before valid_from, {valid_from}. Write the first day that is not included.'
    ) }}
    {% set overlapping -%}
        (
            select given.*, other.valid_from as other_from
            from given_rules_eligible_terms as given
            inner join all_rules_eligible_terms as other using (universe, attribute, value)
            where other.valid_from < given.valid_from and given.valid_from < coalesce(other.valid_to, 'infinity')
        )
    {%- endset -%}
    {{ flag_rows(
        'overlapping_periods', 'rules_eligible_terms', 'valid_from', 'true',
        'A row from {other_from} still allows this value. To end it, give that valid_from and a valid_to.',
        rows=overlapping
    ) }}
{%- endmacro %}
