models:
  - name: portfolio_returns
    description: >
      Each fund's return against its benchmark, by month and to date. Private. Key: portfolio_id, month_end.
    columns:
      - name: portfolio_id
        data_type: varchar
        description: '{{ doc("portfolio_id") }}'
      - name: month_end
        data_type: date
        description: The month's last calendar day. The latest month runs to date.
      - name: benchmark_id
        data_type: varchar
        description: Its bond index.
      - name: start_date
        data_type: date
        description: The day from whose close the return runs.
      - name: level_date
        data_type: date
        description: The day to whose close it runs.
      - name: is_whole_month
        data_type: boolean
        description: False for a first month that began late, and for the month in progress.
      - name: covered_share
        data_type: double
        description: The lowest share of the fund's par and cash that could be valued in the month, as a fraction. The return is that part's.
      - name: return_pct
        data_type: double
        description: The fund's return in the month, in percent. Empty if nothing could be valued in some part of it.
      - name: benchmark_return_pct
        data_type: double
        description: The benchmark's over the same days.
      - name: active_return_pct
        data_type: double
        description: The fund's less the benchmark's.
      - name: qtd_return_pct
        data_type: double
        description: The fund's return in the quarter so far, in percent. Empty if nothing could be valued in some part of it.
      - name: qtd_benchmark_return_pct
        data_type: double
        description: The benchmark's over the same days.
      - name: qtd_active_return_pct
        data_type: double
        description: The fund's less the benchmark's.
      - name: ytd_return_pct
        data_type: double
        description: The fund's return in the year so far, in percent. Empty if nothing could be valued in some part of it.
      - name: ytd_benchmark_return_pct
        data_type: double
        description: The benchmark's over the same days.
      - name: ytd_active_return_pct
        data_type: double
        description: The fund's less the benchmark's.
      - name: since_inception_return_pct
        data_type: double
        description: The fund's return since its first day, in percent. Empty if nothing could be valued in some part of it.
      - name: since_inception_benchmark_return_pct
        data_type: double
        description: The benchmark's over the same days.
      - name: since_inception_active_return_pct
        data_type: double
        description: The fund's less the benchmark's.
      - name: return_1y_pct
        data_type: double
        description: The fund's return in the twelve whole months to this one, in percent. Empty for a younger fund, and in the month in progress.
      - name: benchmark_return_1y_pct
        data_type: double
        description: The benchmark's over the same months.
      - name: active_return_1y_pct
        data_type: double
        description: The fund's less the benchmark's.
      - name: return_3y_pct
        data_type: double
        description: The fund's return a year over three years, compounded. Empty for a younger fund, and in the month in progress.
      - name: benchmark_return_3y_pct
        data_type: double
        description: The benchmark's over the same months.
      - name: active_return_3y_pct
        data_type: double
        description: The fund's less the benchmark's.
      - name: return_5y_pct
        data_type: double
        description: The fund's return a year over five years, compounded. Empty for a younger fund, and in the month in progress.
      - name: benchmark_return_5y_pct
        data_type: double
        description: The benchmark's over the same months.
      - name: active_return_5y_pct
        data_type: double
        description: The fund's less the benchmark's.
      - name: tracking_error_bp
        data_type: double
        description: The standard deviation of the active returns of all whole months so far, times the root of 12. Empty before there are two.
