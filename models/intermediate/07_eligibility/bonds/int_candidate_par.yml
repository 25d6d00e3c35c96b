models:
  - name: int_candidate_par
    description: >
      Each candidate's amount outstanding, and its par net of central bank holdings. Key: as_of_date, bond_id.

unit_tests:
  - name: par_is_the_fixed_amount_after_later_events
    description: The fixing is on 24 May and the rebalance on the 31st. The rows so named are a preview on the 28th.
    model: int_candidate_par
    given:
      - input: ref('stg_central_bank_holdings')
        rows:
          - {bond_id: free_float, effective_date: 2024-01-01, amount_held: 100}
          - {bond_id: free_float, effective_date: 2024-05-31, amount_held: 200}
          - {bond_id: free_float, effective_date: 2024-06-01, amount_held: 300}
          - {bond_id: other_market, effective_date: 2024-01-01, amount_held: 100}
      - input: ref('int_candidate_quality')
        rows:
          - &fixed {bond_id: announced_at_fixing, as_of_date: 2024-05-31, rebalance_date: 2024-05-31,
                    fixing_date: 2024-05-24, is_free_float: false, is_preview: false}
          - {<<: *fixed, bond_id: announced_after_fixing}
          - {<<: *fixed, bond_id: effective_next_month}
          - {<<: *fixed, bond_id: none_in_time}
          - {<<: *fixed, bond_id: called_at_rebalance}
          - {<<: *fixed, bond_id: called_next_month}
          - {<<: *fixed, bond_id: called_in_full}
          - {<<: *fixed, bond_id: amount_is_net_of_call}
          - {<<: *fixed, bond_id: in_kind_then_sink}
          - {<<: *fixed, bond_id: sink_then_in_kind}
          - {<<: *fixed, bond_id: zero_after_fixing}
          - {<<: *fixed, bond_id: sink_after_default_tomorrow}
          - {<<: *fixed, bond_id: preview_sink_after_default_tomorrow, as_of_date: 2024-05-28, is_preview: true}
          - {<<: *fixed, bond_id: free_float, is_free_float: true}
          - {<<: *fixed, bond_id: other_market}
          - {<<: *fixed, bond_id: preview_call_today, as_of_date: 2024-05-28, is_preview: true}
          - {<<: *fixed, bond_id: preview_call_tomorrow, as_of_date: 2024-05-28, is_preview: true}
          - {<<: *fixed, bond_id: preview_sink_tomorrow, as_of_date: 2024-05-28, is_preview: true}
      - input: ref('int_par_histories')
        format: sql
        rows: |
          select
              bond_id,
              list_transform(
                  (if(bond_id = 'none_in_time', [], [('2020-01-01', '2020-01-01', 800)]) || later_amounts
                  )::struct(day date, announced date, amount double)[],
                  lambda entry: {
                      'effective_date': entry.day, 'announce_date': entry.announced, 'amount': entry.amount,
                      'counts_after_fixing': entry.amount = 0, 'set_aside_from': null::date
                  }
              ) as amount_rows,
              list_transform(
                  events::struct(day date, is_scheduled boolean, growth double, amount double)[],
                  lambda event: {
                      'event_date': event.day, 'known_date': if(event.is_scheduled, date '2020-01-01', event.day),
                      'missed_from': if(bond_id like '%default_tomorrow', date '2024-05-29', null),
                      'growth': event.growth, 'amount': event.amount
                  }
              ) as par_events
          from (values
              ('announced_at_fixing', [('2024-05-31', '2024-05-24', 900)], null),
              ('announced_after_fixing', [('2024-05-25', '2024-05-25', 900)], null),
              ('effective_next_month', [('2024-06-01', '2024-05-01', 900)], null),
              ('none_in_time', [('2024-05-25', '2024-05-25', 900)], null),
              ('called_at_rebalance', [], [('2024-05-31', false, 0, 300)]),
              ('called_next_month', [], [('2024-06-01', false, 0, 300)]),
              ('called_in_full', [], [('2024-05-31', false, 0, null)]),
              ('amount_is_net_of_call', [('2024-05-10', '2024-05-10', 500)], [('2024-05-10', false, 0, 300)]),
              ('in_kind_then_sink', [], [('2024-05-01', true, 0.125, 0), ('2024-05-31', true, 0, 100)]),
              ('sink_then_in_kind', [], [('2024-05-01', true, 0, 400), ('2024-05-31', true, 0.125, 0)]),
              ('zero_after_fixing', [('2024-05-28', '2024-05-28', 0)], null),
              ('sink_after_default_tomorrow', [], [('2024-05-30', true, 0, 300)]),
              ('preview_sink_after_default_tomorrow', [], [('2024-05-30', true, 0, 300)]),
              ('free_float', [], null),
              ('other_market', [], null),
              ('preview_call_today', [], [('2024-05-28', false, 0, 300)]),
              ('preview_call_tomorrow', [], [('2024-05-29', false, 0, 300)]),
              ('preview_sink_tomorrow', [], [('2024-05-29', true, 0, 300)])
          ) as cases (bond_id, later_amounts, events)
    expect:
      rows:
        - {bond_id: announced_at_fixing, par: 900}
        - {bond_id: announced_after_fixing, par: 800}
        - {bond_id: effective_next_month, par: 800}
        - {bond_id: none_in_time, par: 0}
        - {bond_id: called_at_rebalance, par: 500}
        - {bond_id: called_next_month, par: 800}
        - {bond_id: called_in_full, par: 0}
        - {bond_id: amount_is_net_of_call, par: 500}
        - {bond_id: in_kind_then_sink, par: 800}  # 800 x 1.125 - 100
        - {bond_id: sink_then_in_kind, par: 450}  # (800 - 400) x 1.125
        - {bond_id: zero_after_fixing, par: 0}
        - {bond_id: sink_after_default_tomorrow, par: 800}
        - {bond_id: preview_sink_after_default_tomorrow, par: 500}
        - {bond_id: free_float, par: 600}
        - {bond_id: other_market, par: 800}
        - {bond_id: preview_call_today, par: 500}
        - {bond_id: preview_call_tomorrow, par: 800}
        - {bond_id: preview_sink_tomorrow, par: 500}
