{# Warnings about price indices and the bonds that follow them. None of them changes a value. #}
{% macro check_inflation() -%}
    {% set levels -%}
        (
            select * from given_inflation
            where level > 0 and isfinite(level) and month is not null
            qualify row_number() over (partition by inflation_id, month order by source_file, source_row) = 1
        )
    {%- endset -%}
    {{ check_inflation_steps(levels) }}
    {{ check_us_cpi(levels) }}
    {{ check_bases(levels) }}
    {{ check_price_basis(levels) }}
{%- endmacro %}


{# The months in which the Treasury's CPI is not the one that is published today. `import fred` reads this too. #}
{% macro treasury_cpi() -%}
    (
        select
            month::date as month, revised_level, treasury_level,
            case
                when revised_level is null
                    then 'The US CPI of October 2025 was never published, and the Treasury set a figure for TIPS.'
                else 'The US CPI of ' || year(month::date) || ' was revised, but TIPS keep it as first published.'
            end as cause
        from (
            values
            ('2000-01-01', 168.8, 168.7), ('2000-02-01', 169.8, 169.7), ('2000-03-01', 171.2, 171.1),
            ('2000-04-01', 171.3, 171.2), ('2000-05-01', 171.5, 171.3), ('2000-06-01', 172.4, 172.3),
            ('2000-07-01', 172.8, 172.6), ('2000-08-01', 172.8, 172.7), ('2016-05-01', 240.229, 240.236),
            ('2016-06-01', 241.018, 241.038), ('2016-07-01', 240.628, 240.647), ('2016-08-01', 240.849, 240.853),
            ('2025-10-01', null, 325.604)
        ) as figures (month, revised_level, treasury_level)
    )
{%- endmacro %}


{# September 2025 tells the real US CPI, whatever its id, from an invented series. #}
{% macro is_us_cpi_of_september_2025(month, level) -%}
    ({{ month }} = date '2025-09-01' and {{ level }} = 324.8)
{%- endmacro %}


{% macro check_inflation_steps(levels) -%}
    {% set steps -%}
        (
            select
                steps.*,
                bool_and(months = 3) over (partition by inflation_id) as is_quarterly,
                strftime(earlier_month + interval 1 month, '%B %Y')
                || if(months > 2, strftime(steps.month - interval 1 month, ' to %B %Y'), '') as missing,
                ' ' || treasury.cause || ' It is ' || treasury.treasury_level || '.' as hint
            from (
                select
                    *,
                    lag(month) over series as earlier_month,
                    lag(level) over series as earlier_level,
                    date_diff('month', earlier_month, month) as months
                from {{ levels }}
                window series as (partition by inflation_id order by month)
            ) as steps
            left join {{ treasury_cpi() }} as treasury
                on treasury.revised_level is null
                and {{ is_us_cpi_of_september_2025('earlier_month', 'earlier_level') }}
        )
    {%- endset -%}
    {{ flag_rows(
        'inflation_gap', 'inflation', 'month', 'months > 1 and not is_quarterly',
        '{inflation_id} has no level for {missing}, before this row. Add it as first published: no bond can be valued '
        ~ 'on a day that needs it.{hint}',
        severity='warning', rows=steps
    ) }}
    {{ flag_rows(
        'inflation_jump', 'inflation', 'level', 'months = 1 and level / earlier_level not between 0.9 and 1.1',
        '{inflation_id} was {earlier_level} a month before. Write levels, not rates of inflation, and all on one base.',
        severity='warning', rows=steps
    ) }}
{%- endmacro %}


{% macro check_us_cpi(levels) -%}
    {% set is_real -%}
        inflation_id in (
            select inflation_id from {{ levels }} where {{ is_us_cpi_of_september_2025('month', 'level') }}
        )
    {%- endset -%}
    {{ flag_rows(
        'inflation_not_as_published', 'inflation', 'level',
        "level != treasury_level and (level = revised_level and regexp_matches(inflation_id, 'US|CPI') or "
        ~ is_real ~ ')',
        '{cause} Write {treasury_level::double}, or the index ratios will not be those of the Treasury.',
        severity='warning', rows=levels ~ ' inner join ' ~ treasury_cpi() ~ ' using (month)'
    ) }}
{%- endmacro %}


{# Those of a market with a method. A bond that gives no lag has that of its market when it was issued. #}
{% macro linkers_to_check() -%}
    (
        select
            bonds.*,
            conventions.lag_months,
            conventions.method = 'monthly' as is_quoted_indexed,
            date_trunc('month', bonds.accrual_start_date)::date as start_month
        from given_bonds as bonds
        inner join all_rules_inflation_conventions as conventions
            on bonds.country = conventions.country
            and bonds.currency = conventions.currency
            and coalesce(
                bonds.inflation_lag_months = conventions.lag_months, conventions.issued_from <= bonds.issue_date
            )
        where bonds.security_type = 'inflation_linked' and conventions.lag_months between 0 and 24
        qualify row_number() over (partition by bonds.bond_id order by conventions.issued_from desc) = 1
    )
{%- endmacro %}


{# A base is that of the first issue, or of the coupon date before it. A day's reference lies between two months. #}
{% macro check_bases(levels) -%}
    {% set ranges -%}
        (
            select
                bonds.source_file, bonds.source_row, bonds.inflation_id, bonds.base_inflation, bonds.accrual_start_date,
                min(levels.level) as lowest,
                max(levels.level) as highest,
                arg_max(levels.level, levels.month) as latest
            from (
                select
                    *,
                    (12 + month(start_month) - month(maturity_date))
                    % (12 // greatest(coupon_frequency, 1)) as months_since_coupon
                from {{ linkers_to_check() }}
            ) as bonds
            inner join {{ levels }} as levels
                on bonds.inflation_id = levels.inflation_id
                and date_diff('month', levels.month, bonds.start_month) - bonds.lag_months
                between -1 and coalesce(bonds.months_since_coupon, 0) + 1
            group by all
            having bool_or(date_diff('month', levels.month, bonds.start_month) = bonds.lag_months)
        )
    {%- endset -%}
    {{ flag_rows(
        'suspect_base', 'bonds', 'base_inflation', 'base_inflation not between 0.995 * lowest and 1.005 * highest',
        'This is far from {inflation_id}, which was about {latest} for the start of this bond on {accrual_start_date}. '
        ~ 'Give the reference level of that day, on the same base as the series.',
        severity='warning', rows=ranges
    ) }}
{%- endmacro %}


{#
    A price is suspect if it lies beyond real yields of -4% and 7%, and would lie within them on the other basis.
    One warning a file. A young or long bond cannot be told this way, but the others in its file give it away.
#}
{% macro check_price_basis(levels) -%}
    {% set prices -%}
        (
            with bond_months as (
                select
                    bonds.bond_id, bonds.coupon_rate, bonds.is_quoted_indexed,
                    (levels.month + to_months(bonds.lag_months))::date as price_month,
                    levels.level / coalesce(bonds.base_inflation, at_start.level) as ratio,
                    least(greatest(bonds.maturity_date - price_month, 0) / 365.25, 100) as years,
                    1.04 * {{ price_at_yield(-0.04) }} as dearest,
                    0.98 * {{ price_at_yield(0.07) }} as cheapest
                from {{ linkers_to_check() }} as bonds
                inner join {{ levels }} as levels using (inflation_id)
                left join {{ levels }} as at_start
                    on bonds.inflation_id = at_start.inflation_id
                    and at_start.month = bonds.start_month - to_months(bonds.lag_months)
                where price_month between bonds.start_month and bonds.maturity_date and ratio > 1
            )

            select first_suspect.*, source_file, looks, row_count, bond_count
            from (
                select
                    source_file::varchar as source_file,
                    if(is_quoted_indexed, 'real', 'indexed') as looks,
                    min(struct_pack(source_row, bond_id := prices.bond_id, clean_price, ratio)) as first_suspect,
                    count(*) as row_count,
                    count(distinct prices.bond_id) as bond_count
                from all_prices as prices
                inner join bond_months
                    on prices.bond_id = bond_months.bond_id
                    and prices.price_date - day(prices.price_date)::int + 1 = price_month
                where if(
                    is_quoted_indexed,
                    clean_price / ratio < cheapest and clean_price between cheapest and dearest,
                    clean_price > dearest and clean_price / ratio between cheapest and dearest
                )
                group by all
            )
        )
    {%- endset -%}
    {{ flag_rows(
        'suspect_price_basis', 'prices', 'clean_price', 'true',
        'This price of {bond_id} looks {looks}: its index ratio is about {round(ratio, 2)}. Give prices without '
        ~ 'inflation, except those of gilts with an eight-month lag. Such prices: {row_count}. '
        ~ 'Bonds that have them: {bond_count}.',
        severity='warning', rows=prices
    ) }}
{%- endmacro %}


{% macro price_at_yield(rate) -%}
    (coupon_rate / {{ rate }} + (100 - coupon_rate / {{ rate }}) * pow(1 + {{ rate }}, -years))
{%- endmacro %}
