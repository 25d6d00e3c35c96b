models:
  - name: int_candidate_life
    description: "Each candidate's life in whole months, and the date that it runs to. Key: as_of_date, bond_id."

unit_tests:
  - name: exactly_one_calendar_year_is_twelve_months
    description: Each bond has 100 outstanding. A sink is its date, the day it is known, and its amount.
    model: int_candidate_life
    given:
      - input: ref('int_candidate_par')
        format: sql
        rows: |
          select
              bond_id,
              rebalance_date::date as rebalance_date,
              rebalance_date::date - 4 as fixing_date,
              life_end_date::date as life_end_date,
              100.0::double as amount_outstanding,
              sinks::struct(sink_date date, known_date date, amount double)[] as sinks
          from (values
              ('a_year', '2024-05-31', '2025-05-31', null),
              ('a_day_short', '2024-05-31', '2025-05-30', null),
              ('from_leap_day', '2024-02-29', '2025-02-28', null),
              ('from_leap_day_short', '2024-02-29', '2025-02-27', null),
              ('into_leap_year', '2023-02-28', '2024-02-28', null),
              ('365_days_over_a_leap_day', '2023-03-31', '2024-03-30', null),
              ('a_short_month', '2024-01-31', '2024-02-29', null),
              ('perpetual', '2024-05-31', null, null),
              ('sinker_a_year', '2024-05-31', '2025-06-10', [('2025-05-21', '2020-01-01', 50)]),
              ('sinker_half_a_day_short', '2024-05-31', '2025-06-10', [('2025-05-20', '2020-01-01', 50)]),
              ('sink_is_past', '2024-05-31', '2025-06-10', [('2024-05-31', '2020-01-01', 50)]),
              ('sink_not_yet_known', '2024-05-31', '2025-06-10', [('2025-05-20', '2024-05-28', 50)]),
              (
                  'sinks_run_out', '2024-05-31', '2030-01-01',
                  [('2025-05-31', '2020-01-01', 100), ('2026-05-31', '2020-01-01', 100)]
              )
          ) as cases (bond_id, rebalance_date, life_end_date, sinks)
    expect:
      rows:
        - {bond_id: a_year, life_date: 2025-05-31, life_months: 12}
        - {bond_id: a_day_short, life_date: 2025-05-30, life_months: 11}
        - {bond_id: from_leap_day, life_date: 2025-02-28, life_months: 12}
        - {bond_id: from_leap_day_short, life_date: 2025-02-27, life_months: 11}
        - {bond_id: into_leap_year, life_date: 2024-02-28, life_months: 12}
        - {bond_id: 365_days_over_a_leap_day, life_date: 2024-03-30, life_months: 11}
        - {bond_id: a_short_month, life_date: 2024-02-29, life_months: 1}
        - {bond_id: perpetual, life_date: null, life_months: null}
        - {bond_id: sinker_a_year, life_date: 2025-05-31, life_months: 12}  # half is 20 days early
        - {bond_id: sinker_half_a_day_short, life_date: 2025-05-30, life_months: 11}  # half is 21 days early
        - {bond_id: sink_is_past, life_date: 2025-06-10, life_months: 12}
        - {bond_id: sink_not_yet_known, life_date: 2025-06-10, life_months: 12}
        - {bond_id: sinks_run_out, life_date: 2025-05-31, life_months: 12}
