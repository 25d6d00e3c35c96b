-- What a trade list matches: the loading of each row of `bonds` on each gap. A gap is the fund's sum of weight times
-- loading, less the benchmark's, with weights in percent. Its cost is for each unit either way, and is steeper
-- beyond its band. A point of trading costs 1 on the same scale.
with costs (measure, cost, band, place) as (
    values
    ('duration', 3, null, 1),
    ('key_rate', 1, null, 2),
    ('maturity', 0.3, null, 3),
    ('dts', 1, null, 4),
    ('sector', 3, null, 5),
    ('quality', 3, null, 6),
    ('country', 3, null, 7),
    ('currency', 10, null, 8),
    ('kind', 3, null, 9),
    ('issuer', 0.3, 0.25, 10),
    ('glic', 0.3, null, 11),
    ('curve_duration', 1, null, 12),
    ('curve_key_rate', 0.3, null, 13),
    ('sector_dts', 0.3, null, 14),
    ('quality_dts', 0.3, null, 15),
    ('issuer_dts', 0.03, null, 16),
    ('floaters_duration', 1, null, 17)
),

knots as (
    select
        measure,
        years,
        if(years < 1, '6 months', if(years = 1, '1 year', years::integer || ' years')) as tenor,
        lag(years) over along as years_before,
        lead(years) over along as years_after
    from (
        select 'key_rate' as measure, unnest([0.5, 2, 5, 10, 20, 30]) as years
        union all
        select 'maturity' as measure, unnest([1, 2, 3, 5, 7, 10, 15, 20, 25, 30, 40, 50]) as years
    )
    window along as (partition by measure order by years)
),

-- Where a currency has no curve, a corporate bond's yield stands in for its spread.
grouped as (
    select
        *,
        coalesce(industry_name, icb_industry, if(universe = 'government', 'Government', 'No industry')) as sector,
        coalesce(quality, if(universe = 'government', 'Government', 'NR')) as letter,
        concat_ws(' ', currency, if(universe = 'government', country, null), nullif(kind, 'fixed')) as curve,
        coalesce(spread_duration, duration) * case
            when count(spread_pct) over (partition by currency) > 0
                then coalesce(spread_pct, median(spread_pct) over (partition by currency, universe, quality))
            when universe = 'corporate' then least(greatest(yield_pct, 0), 30)
        end as dts
    from bonds
),

-- A bond's duration is shared between the two knots around its life. That also stands in for key rates that it lacks.
along_curve as (
    select
        grouped.position,
        grouped.curve,
        knots.measure,
        knots.tenor,
        knots.years,
        coalesce(
            case
                when knots.measure = 'key_rate'
                    then map {
                        0.5: key_rate_6m, 2: key_rate_2y, 5: key_rate_5y, 10: key_rate_10y, 20: key_rate_20y,
                        30: key_rate_30y
                    }[knots.years]
            end,
            grouped.duration * greatest(0, least(
                1,
                (coalesce(grouped.life, 30) - knots.years_before) / (knots.years - knots.years_before),
                (knots.years_after - coalesce(grouped.life, 30)) / (knots.years_after - knots.years)
            ))
        ) as loading
    from grouped
    cross join knots
),

curves as (
    select count(distinct curve) > 1 as has_several from grouped
    where benchmark_weight > 0
),

loadings as (
    select position, measure, tenor as group_id, years as sort_order, loading from along_curve
    union all by name
    select position, 'curve_key_rate' as measure, curve || ', ' || tenor as group_id, loading from along_curve, curves
    where measure = 'key_rate' and has_several
    union all by name
    select position, 'curve_duration' as measure, curve as group_id, duration as loading from grouped, curves
    where has_several
    union all by name
    select position, unnest([
        {'measure': 'duration', 'group_id': '', 'loading': duration},
        {'measure': 'dts', 'group_id': '', 'loading': dts},
        {'measure': 'sector', 'group_id': sector, 'loading': 1},
        {'measure': 'quality', 'group_id': letter, 'loading': 1},
        {'measure': 'country', 'group_id': country, 'loading': 1},
        {'measure': 'currency', 'group_id': currency, 'loading': 1},
        {'measure': 'kind', 'group_id': kind, 'loading': 1},
        {'measure': 'glic', 'group_id': glic, 'loading': 1},
        {'measure': 'floaters_duration', 'group_id': '', 'loading': if(kind = 'floating', spread_duration, null)},
        {'measure': 'sector_dts', 'group_id': sector, 'loading': dts},
        {'measure': 'quality_dts', 'group_id': letter, 'loading': dts}
    ], recursive := true)
    from grouped
    union all by name
    select
        position,
        unnest(['issuer', 'issuer_dts']) as measure,
        parent_id as group_id,
        parent_name as group_name,
        unnest([1, dts]) as loading
    from grouped
)

select
    dense_rank() over (order by costs.place, loadings.sort_order, loadings.group_id) - 1 as gap,
    loadings.position,
    round(loadings.loading, 6) as loading,
    costs.measure,
    coalesce(loadings.group_name, loadings.group_id) as group_name,
    costs.cost::double as cost,
    coalesce(costs.band::double, 'infinity') as band
from loadings
inner join costs using (measure)
where round(loadings.loading, 6) != 0 and loadings.group_id is not null
order by gap, loadings.position
