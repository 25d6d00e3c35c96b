{# A bond's terms must make a schedule of cash flows. #}
{% macro check_bond_terms() -%}
    {% for column, coupon_types in [
        ('coupon_rate', ['fixed', 'step', 'fixed_to_float', 'pik']),
        ('float_start_date', ['fixed_to_float']),
        ('maturity_date', ['zero'])
    ] -%}
        {{ flag_rows(
            'missing_term', 'bonds', column,
            column ~ " is null and coupon_type in ('" ~ coupon_types | join("', '") ~ "')",
            'A bond whose coupon_type is {coupon_type} needs this value. Fill it in.'
        ) }}
    {% endfor -%}
    {% for column in ['maturity_date', 'original_maturity_date', 'float_start_date'] -%}
        {{ flag_rows(
            'date_order', 'bonds', column, column ~ ' <= issue_date',
            'This is not after the issue date, {issue_date}. Correct one of them, with a four-digit year.'
        ) }}
    {% endfor -%}
    {% for column in ['float_start_date', 'pik_end_date'] -%}
        {{ flag_rows(
            'date_order', 'bonds', column, column ~ ' > maturity_date',
            'This is after the maturity date, {maturity_date}. Correct one of them.'
        ) }}
    {% endfor -%}
    {{ flag_rows(
        'date_order', 'bonds', 'accrual_start_date',
        'accrual_start_date >= maturity_date and maturity_date > issue_date',
        'This is not before the maturity date, {maturity_date}. Correct one of them.'
    ) }}
    {{ flag_rows(
        'date_order', 'bonds', 'first_coupon_date',
        'first_coupon_date <= accrual_start_date or first_coupon_date > maturity_date',
        'This must fall after interest starts, on {accrual_start_date}, and by maturity. Correct it.'
    ) }}
    {{ flag_rows(
        'date_order', 'bonds', 'penultimate_coupon_date',
        'penultimate_coupon_date < first_coupon_date or penultimate_coupon_date <= accrual_start_date
        or penultimate_coupon_date >= least(maturity_date, float_start_date)',
        'This must be a coupon date before the last. Correct it.'
    ) }}
    {{ flag_rows(
        'placeholder_date', 'bonds', 'maturity_date', 'year(maturity_date) = 9999',
        'This stands for no date. Leave the maturity of a perpetual bond empty.'
    ) }}
    {{ flag_rows(
        'conflicting_terms', 'bonds', 'coupon_rate', "coupon_type = 'zero' and coupon_rate > 0",
        'A zero pays no coupon. Correct the rate or the coupon_type.'
    ) }}
    {{ flag_rows(
        'conflicting_terms', 'bonds', 'coupon_frequency',
        "coupon_frequency = 0 and coupon_type != 'zero' and security_type != 'bill'",
        'Only zeros and bills pay no coupons. Use 1, 2, 4 or 12, or leave it empty.'
    ) }}
    {% for column, coupon_types in [
        ('float_start_date', ['fixed_to_float', 'floating']), ('pik_end_date', ['pik'])
    ] -%}
        {{ flag_rows(
            'conflicting_terms', 'bonds', column,
            column ~ " is not null and coupon_type not in ('" ~ coupon_types | join("', '") ~ "')",
            'A bond whose coupon_type is {coupon_type} has no such date. Check the date and the type.',
            severity='warning'
        ) }}
    {% endfor -%}
    {{ flag_rows(
        'conflicting_terms', 'bonds', 'end_of_month',
        'end_of_month and not list_bool_or([maturity_date = last_day(maturity_date),
        float_start_date = last_day(float_start_date), first_coupon_date = last_day(first_coupon_date),
        penultimate_coupon_date = last_day(penultimate_coupon_date)])',
        'This bond matures on {maturity_date}, which is not the last day of a month, so it pays on that day number. '
        ~ 'If it pays on last days, give its first_coupon_date.',
        severity='warning'
    ) }}
    {{ flag_rows(
        'no_maturities', 'bonds', 'maturity_date', 'true',
        'No bond in this file has a maturity date, so all are read as perpetual. Check the heading.',
        severity='warning',
        rows='(select source_file, null as source_row, null as maturity_date from given_bonds'
            ~ ' group by source_file having count(given_bonds.maturity_date) = 0)'
    ) }}
{%- endmacro %}


{% macro check_bond_events() -%}
    {{ flag_rows(
        'missing_term', 'bonds', 'coupon_type', "coupon_type = 'step'",
        'This step bond has no row in coupon_steps, so its coupon never changes. Add its steps.',
        severity='warning', rows='given_bonds anti join given_coupon_steps using (bond_id)'
    ) }}
    {% set terms = '(select distinct bond_id, coupon_type, issue_date, maturity_date from given_bonds)' -%}
    {{ flag_rows(
        'conflicting_terms', 'coupon_steps', 'bond_id', "coupon_type != 'step' and announce_date is null",
        'This bond has a coupon step, but its coupon_type is {coupon_type}. Check the type.',
        severity='warning', rows='given_coupon_steps inner join ' ~ terms ~ ' using (bond_id)'
    ) }}
    {% for table, column in [
        ('redemptions', 'effective_date'), ('exchanges', 'effective_date'), ('call_schedule', 'call_date')
    ] -%}
        {{ flag_rows(
            'outside_life', table, column, column ~ ' < issue_date or ' ~ column ~ ' > maturity_date',
            'This is before the issue of {bond_id} or after its maturity. Check the date.',
            severity='warning', rows='given_' ~ table ~ ' inner join ' ~ terms ~ ' using (bond_id)'
        ) }}
    {% endfor -%}
    {% for table in ['redemptions', 'coupon_steps', 'market_decisions'] -%}
        {{ flag_rows(
            'date_order', table, 'announce_date', 'announce_date > effective_date',
            'This is after the event that it announces, on {effective_date}. Correct one of the dates.'
        ) }}
    {% endfor -%}
    {{ flag_rows(
        'date_order', 'defaults', 'end_date', 'end_date < default_date',
        'This default ends before it starts, on {default_date}. Correct one of the dates.'
    ) }}
    {{ check_exchanges() }}
{%- endmacro %}


{% macro check_exchanges() -%}
    {{ flag_rows(
        'exchange_into_itself', 'exchanges', 'new_bond_id', 'new_bond_id = bond_id',
        'A bond cannot be exchanged into itself. Correct one of the ids.'
    ) }}
    {% set terms = '(select distinct bond_id, currency, maturity_date from given_bonds)' -%}
    {% set both -%}
        (
            select
                given.*, old_terms.currency as old_currency, new_terms.currency as new_currency,
                new_terms.maturity_date as new_maturity_date
            from given_exchanges as given
            inner join {{ terms }} as old_terms on given.bond_id = old_terms.bond_id
            inner join {{ terms }} as new_terms on given.new_bond_id = new_terms.bond_id
        )
    {%- endset -%}
    {{ flag_rows(
        'exchange_across_currencies', 'exchanges', 'new_bond_id', 'old_currency != new_currency',
        '{bond_id} is in {old_currency} and this bond is in {new_currency}, so par for par has no meaning. '
        ~ 'Enter the event in redemptions, as a tender.',
        rows=both
    ) }}
    {{ flag_rows(
        'date_order', 'exchanges', 'new_bond_id', 'new_maturity_date <= effective_date',
        'This bond matures on {new_maturity_date}, which is not after the exchange. Correct the id or the date.',
        rows=both
    ) }}
    {% set looped -%}
        (
            with recursive reached (bond_id, later_bond_id) as (
                select bond_id, new_bond_id from given_exchanges
                union
                select reached.bond_id, later.new_bond_id
                from reached
                inner join given_exchanges as later on reached.later_bond_id = later.bond_id
            )

            select given.* from given_exchanges as given
            semi join reached on given.new_bond_id = reached.bond_id and given.bond_id = reached.later_bond_id
        )
    {%- endset -%}
    {{ flag_rows(
        'exchange_loop', 'exchanges', 'new_bond_id', 'new_bond_id != bond_id',
        'Exchanges run in a loop: this bond leads back to {bond_id}. Remove or correct the row that is wrong.',
        rows=looped
    ) }}
    {{ flag_rows(
        'exchanged_twice', 'exchanges', 'amount', 'whole_count > 1 and amount is null',
        'All of {bond_id} is exchanged into more than one bond on this day. Give each row its amount.',
        rows='(select *, count(distinct new_bond_id) filter (where amount is null)'
            ~ ' over (partition by bond_id, effective_date) as whole_count from given_exchanges)'
    ) }}
{%- endmacro %}


{# Codes that the seeds list. #}
{% macro check_scales(rating_scale, icb_industries) -%}
    {% for table in ['ratings', 'sovereign_ratings'] -%}
        {{ flag_rows(
            'unknown_rating', table, 'rating',
            'rating is not null and agency in (select agency from ' ~ rating_scale ~ ')',
            'This is not a long-term rating of {agency}. Write it like BBB+ (sp) or Baa1 (moodys), or NR.',
            rows='given_' ~ table ~ ' anti join ' ~ rating_scale ~ ' using (agency, rating)'
        ) }}
    {% endfor -%}
    {{ flag_rows(
        'unknown_code', 'equity_members', 'icb_industry', 'icb_industry is not null',
        'This is not an ICB industry. Use a name such as Health Care, or a code such as 20.',
        rows='given_equity_members anti join ' ~ icb_industries ~ ' using (icb_industry)'
    ) }}
    {# It moves no level, and earlier releases did not read the column. -#}
    {{ flag_rows(
        'unknown_code', 'entities', 'icb_industry', 'icb_industry is not null',
        'This is not an ICB industry, so reports show it as a group of its own. Use a name such as Health Care, or a '
        ~ 'code such as 20.',
        severity='warning', rows='given_entities anti join ' ~ icb_industries ~ ' using (icb_industry)'
    ) }}
{%- endmacro %}
