-- The linkers and floaters that cannot be valued: at all, for want of a term, or on some days, for want of a figure.
-- Only the second stops a build, and only if an index holds the bond.
with terms as (
    select * from {{ ref('int_bond_terms') }}
),

linkers as (
    select * from {{ ref('int_linker_terms') }}
),

floaters as (
    select * from {{ ref('int_floater_terms') }}
),

unvalued as (
    select
        terms.*,
        if(linkers.bond_id is null, 'floater', 'linker') as kind,
        coalesce(linkers.lacks, floaters.lacks) as cause,
        case cause
            when 'method' then 'country' when 'inflation' then 'inflation_id'
            when 'convention' then 'rate_id' when 'cash_rates' then 'rate_id'
            else cause
        end as faulty_column,
        case cause
            when 'method'
                then format(
                        'We lack the method of {} linkers in {}{}, and use no other in its place. If it is one that we '
                        || 'have, add a row to rules/inflation_conventions.',
                        terms.country, terms.currency, coalesce(' on ' || terms.inflation_id, '')
                    )
            when 'coupon_type' then 'A linker''s coupon_type must be fixed, zero or step.'
            when 'inflation_id' then 'Give each its inflation_id, and that price index in the table inflation.'
            when 'inflation_lag_months'
                then format(
                        'No convention of {} has a lag of {} months. Correct it, or leave it empty.',
                        terms.country, terms.inflation_lag_months
                    )
            when 'base_inflation' then 'The base must be above 0. Correct it, or leave it empty.'
            when 'inflation' then format('The table inflation has no row for {}. Add its levels.', terms.inflation_id)
            when 'rate_id' then 'Give each its rate_id and margin_pct, and that rate''s fixings in cash_rates.'
            when 'convention'
                then format(
                        'We do not know how a coupon follows {}. Correct the id, or add a row to '
                        || 'rules/floater_conventions with a calendar of market_holidays.',
                        terms.rate_id
                    )
            when 'margin_pct' then 'Give each its margin_pct, even if it is 0.'
            when 'rate_cap_pct' then 'The cap is not above the floor. Correct it, or leave it empty for none.'
            when 'cash_rates'
                then format('The table cash_rates has no row for {}. Add its fixings.', floaters.fixings_id)
        end as advice
    from terms
    left join linkers on terms.bond_id = linkers.bond_id
    left join floaters on terms.bond_id = floaters.bond_id
    where cause is not null
),

lacking_terms as (
    select
        'warning' as severity,
        kind || '_not_calculated' as check_name,
        'bonds' as "table",
        source_file as file,
        min(source_row) as "row",
        faulty_column as "column",
        arg_min(bond_id, source_row) as value,
        format(
            '{} {}(s), from this row on, are not calculated: no index holds them, and funds leave them out. {}',
            count(*), kind, advice
        ) as message
    from unvalued
    group by kind, source_file, faulty_column, advice
),

unused_terms as (
    select
        'warning' as severity,
        'conflicting_terms' as check_name,
        'bonds' as "table",
        source_file as file,
        min(source_row) as "row",
        'inflation_id' as "column",
        arg_min(inflation_id, source_row) as value,
        format(
            '{} bond(s), from this row on, have an inflation_id but are valued without inflation. If they are linkers, '
            || 'make their security_type inflation_linked.',
            count(*)
        ) as message
    from terms
    where inflation_id is not null and security_type != 'inflation_linked'
    group by source_file
),

assumed_governments as (
    select
        'warning' as severity,
        'assumed_government' as check_name,
        'bonds' as "table",
        source_file as file,
        source_row as "row",
        'issuer_id' as "column",
        issuer_id as value,
        format(
            'The input has no government bond of {}, so this issuer of linkers is taken to be that government. If it '
            || 'is not, add one of the government''s bonds.',
            country
        ) as message
    from {{ ref('int_sovereigns') }}
    where is_assumed
),

gaps as (
    select
        gaps.*,
        linkers.bond_id is not null as is_linker,
        coalesce(linkers.inflation_id, floaters.fixings_id) as series_id,
        floaters.method,
        calendar.settlement_date as last_date
    from {{ ref('int_linked_gaps') }} as gaps
    inner join terms on gaps.bond_id = terms.bond_id
    left join linkers on gaps.bond_id = linkers.bond_id
    left join floaters on gaps.bond_id = floaters.bond_id
    inner join {{ ref('int_universe_dates') }} as priced on terms.universe = priced.universe
    inner join {{ ref('int_calendar') }} as calendar on priced.last_price_date = calendar.calendar_date
    where gaps.from_date <= calendar.settlement_date
),

held as (
    select distinct gaps.bond_id, gaps.from_date
    from {{ ref('int_holdings') }} as holdings
    inner join gaps
        on holdings.bond_id = gaps.bond_id
            and holdings.as_of_date < gaps.to_date
            and if(holdings.is_preview, holdings.as_of_date, last_day(holdings.as_of_date + 1)) >= gaps.from_date
),

figures as (
    select true as is_linker, inflation_id as series_id, inflation.month as figure_date, source_file, source_row
    from {{ ref('int_inflation') }} as inflation
    union all
    select false as is_linker, rate_id as series_id, rate_date as figure_date, source_file, source_row
    from {{ ref('stg_cash_rates') }}
),

-- Figures that are missing one after another are one issue, at the row before them.
lacked as (
    select
        gaps.is_linker,
        gaps.series_id,
        figures.figure_date,
        figures.source_file,
        figures.source_row,
        bool_or(held.bond_id is not null) as is_held,
        bool_or(gaps.method = 'daily') as is_daily,
        min(gaps.lacks_date) as lacks_date,
        count(distinct gaps.bond_id) as bond_count,
        arg_min(gaps.bond_id, (held.bond_id is null, gaps.from_date, gaps.bond_id)) as bond_id,
        arg_min(gaps.from_date, (held.bond_id is null, gaps.from_date, gaps.bond_id)) as from_date
    from gaps
    left join held on gaps.bond_id = held.bond_id and gaps.from_date = held.from_date
    asof left join figures
        on gaps.is_linker = figures.is_linker
            and gaps.series_id = figures.series_id
            and gaps.lacks_date >= figures.figure_date
    group by gaps.is_linker, gaps.series_id, figures.figure_date, figures.source_file, figures.source_row
),

first_figures as (
    select distinct on (is_linker, series_id) * from figures
    order by is_linker, series_id, figure_date
),

lacking_figures as (
    select
        if(lacked.is_held, 'error', 'warning') as severity,
        if(lacked.is_linker, 'missing_inflation', 'missing_fixing') as check_name,
        if(lacked.is_linker, 'inflation', 'cash_rates') as "table",
        coalesce(lacked.source_file, first_figures.source_file) as file,
        coalesce(lacked.source_row, first_figures.source_row) as "row",
        if(lacked.is_linker, 'month', 'rate_date') as "column",
        lacked.series_id as value,
        concat(
            format(
                '{} has no {}, which comes {} this row. {} bond(s) need it, such as {} from {}. ',
                lacked.series_id,
                case
                    when lacked.is_linker then 'level for ' || strftime(lacked.lacks_date, '%B %Y')
                    when lacked.is_daily then 'recent fixing for ' || lacked.lacks_date
                    else 'fixing for ' || lacked.lacks_date
                end,
                if(lacked.figure_date is null, 'before', 'after'), lacked.bond_count, lacked.bond_id, lacked.from_date
            ),
            if(lacked.is_held, 'An index holds that bond. ', 'They are not valued from then to the month''s end. '),
            case
                when treasury.treasury_level is not null
                    then format('It was never published: add the Treasury''s figure, {}.', treasury.treasury_level)
                when lacked.is_linker then 'Add it, as first published.'
                when lacked.is_daily then 'Add it.'
                else 'Add it or, if the market was closed, add the day to rules/market_holidays.'
            end
        ) as message,
        lacked.from_date as issue_date
    from lacked
    inner join first_figures
        on lacked.is_linker = first_figures.is_linker and lacked.series_id = first_figures.series_id
    left join {{ treasury_cpi() }} as treasury
        on lacked.lacks_date = treasury.month
            and treasury.revised_level is null
            and lacked.bond_id in (
                select terms.bond_id from terms
                where terms.is_linker and terms.country = 'US'
            )
),

issues as (
    {% for name in ['lacking_terms', 'unused_terms', 'assumed_governments', 'lacking_figures'] -%}
        select * from {{ name }}
        {% if not loop.last %}union all by name{% endif %}
    {% endfor %}
)

{{ as_issues('issues') }}
