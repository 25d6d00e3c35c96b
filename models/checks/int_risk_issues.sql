-- A stale, late or missing curve, and a spread or scenario with no solution, each reported once a month at most.
with curves as (
    select * from {{ ref('int_curve_days') }}
    where is_risk_day
),

given as (
    select * from {{ ref('stg_curves') }}
),

bond_risk as (
    select * from {{ ref('int_bond_risk') }}
),

first_profiles as (
    select currency, min(as_of_date) as as_of_date from {{ ref('int_holdings') }}
    where not is_preview
    group by currency
),

first_rows as (
    select currency, curve_date, arg_min(source_file, tenor_years) as file, arg_min(source_row, tenor_years) as "row"
    from given
    group by currency, curve_date
),

stale as (
    select
        'stale_curve' as check_name,
        'curves' as "table",
        source_file as file,
        source_row as "row",
        'curve_date' as "column",
        currency as value,
        format(
            'Spreads on {} use the {} curve of {}, which is {} days old. Add later curves.',
            max(curves.price_date), currency, curve_date, max(curves.price_date) - curve_date
        ) as message,
        min(curves.price_date) as issue_date
    from curves
    where curves.price_date - curve_date > {{ parameter('max_curve_age_days', 'curves.price_date') }}
    group by currency, curve_date, source_file, source_row, curves.month_end
),

late as (
    select
        'late_curve' as check_name,
        'curves' as "table",
        arg_min(file, curve_date) as file,
        arg_min("row", curve_date) as "row",
        'curve_date' as "column",
        currency as value,
        format(
            'The first {} curve is of {}, after the first rebalance. Earlier days have no spreads, and months that '
            || 'open before it have no excess return. Add earlier curves.',
            currency, min(curve_date)
        ) as message,
        min(curve_date) as issue_date
    from first_rows
    inner join first_profiles using (currency)
    group by currency
    having min(curve_date) > min(first_profiles.as_of_date)
),

scenarios as (
    select distinct on (scenario_id) * from {{ ref('scenarios') }}
    order by scenario_id asc, tenor_years desc
),

missing as (
    select
        'no_curve' as check_name,
        'curves' as "table",
        'currency' as "column",
        currency as value,
        format(
            'Indices hold {0} bonds, and there is no {0} curve. They have no spreads or risk figures, which lowers '
            || 'coverage, and all but their carry is the effect "other". Add a {0} curve.',
            currency
        ) as message,
        as_of_date as issue_date
    from first_profiles
    anti join first_rows using (currency)
    where (select count(any_curve.currency) from first_rows as any_curve) > 0
),

unsolved as (
    select
        'no_spread' as check_name,
        'prices' as "table",
        'clean_price' as "column",
        bond_id as value,
        format(
            'No spread fits the price of {} on {} day(s) from {} to {}, so it has no risk figures and is outside '
            || 'its indices'' coverage. Check the price and the terms.',
            bond_id, count(*), min(price_date), max(price_date)
        ) as message,
        min(price_date) as issue_date
    from bond_risk
    where is_paying and not is_covered
    group by bond_id, month_end
),

latest_risk as (
    select bond_risk.bond_id, bond_risk.price_date from bond_risk
    inner join {{ ref('int_bond_terms') }} as terms on bond_risk.bond_id = terms.bond_id
    semi join {{ ref('int_universe_dates') }} as priced
        on terms.universe = priced.universe and bond_risk.price_date = priced.last_price_date
    where bond_risk.is_covered
),

unvalued as (
    select
        'no_scenario_return' as check_name,
        'rules_scenarios' as "table",
        scenarios.source_file as file,
        scenarios.source_row as "row",
        scenario_id as value,
        format(
            '{} leaves {} bond(s) without a value, such as {}: on so steep a curve, late payments are worth nothing. '
            || 'They are outside its coverage. Make the move smaller.',
            scenario_id, count(*), min(bond_id)
        ) as message,
        max(latest_risk.price_date) as issue_date
    from latest_risk
    cross join scenarios
    anti join {{ ref('int_bond_scenarios') }} using (bond_id, scenario_id)
    group by scenario_id, scenarios.source_file, scenarios.source_row
),

issues as (
    select 'warning' as severity, * from stale
    union all by name
    select 'warning' as severity, * from late
    union all by name
    select 'warning' as severity, * from missing
    union all by name
    select 'warning' as severity, * from unsolved
    union all by name
    select 'warning' as severity, * from unvalued
)

{{ as_issues('issues') }}
