-- In the final weights, no issuer or country is over its cap. With n names and none exempt, the most that can
-- be asked is 1 / n. A country cap that conflicts with an issuer cap gives way, but only with a warning.
{{ fails_with("An issuer or a country weighs more than its cap.") }}

with definitions as (
    select * from {{ ref('int_index_definitions') }}
    where index_id = cap_index_id
),

conflicts as (
    select distinct issues.value as index_id
    from {{ ref('int_weighting_issues') }} as issues
    inner join definitions on issues.value = definitions.index_id
    where issues.check_name = 'cap_not_met' and definitions.issuer_cap_pct is not null
),

bonds as (
    select *, unnest(bond_ids) as bond_id from {{ ref('int_cap_groups') }}
    where {{ in_due_months('as_of_date') }}
),

held as (
    select
        constituents.index_id,
        constituents.as_of_date,
        constituents.weight,
        bonds.issuer_id,
        bonds.country,
        bonds.issuer_cap,
        if(conflicts.index_id is null, bonds.country_cap, null) as country_cap
    from {{ ref('int_constituents') }} as constituents
    inner join bonds using (index_id, as_of_date, bond_id)
    left join conflicts on constituents.index_id = conflicts.index_id
    where {{ in_due_months('constituents.as_of_date') }}
),

weights as (
    {% for kind, name in [('issuer', 'issuer_id'), ('country', 'country')] -%}
        select
            index_id,
            as_of_date,
            '{{ kind }}' as kind,
            {{ name }} as name,
            {{ kind }}_cap as cap,
            sum(weight) as weight
        from held
        group by all
        {{ 'union all' if not loop.last }}
    {% endfor -%}
)

select * from weights
window profile as (partition by index_id, as_of_date, kind)
qualify
    weight > cap + 1e-9
    and (weight > 1 / count(*) over profile + 1e-9 or count(cap) over profile < count(*) over profile)
