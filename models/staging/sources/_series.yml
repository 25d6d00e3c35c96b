version: 2

sources:
  - name: input
    schema: groundrules_input
    tables:
      - name: fx_rates
        description: Exchange rates, in units per US dollar.
        config:
          meta: {key: [currency, rate_date], wide: {across: currency, cells: spot}}
        columns:
          - name: rate_date
            data_type: date
            description: The day of the fixing.
            config: {meta: {required: true, aliases: [date, as_of_date]}}
          - name: currency
            data_type: varchar
            description: ISO 4217.
            config: {meta: {required: true, form: currency, aliases: [ccy, currency_code]}}
          - name: spot
            data_type: double
            description: Units per US dollar.
            config: {meta: {required: true, quote: true, above: 0, aliases: [spot_rate, fx_rate, rate]}}
          - name: forward_1m
            data_type: double
            description: The outright one-month forward, in units per US dollar.
            config: {meta: {above: 0, aliases: [1m_forward, fwd_1m, forward]}}

      - name: cash_rates
        description: Overnight and one-month interest rates, and the fixings of floaters.
        config:
          meta: {key: [rate_id, rate_date], wide: {across: rate_id, cells: rate}}
        columns:
          - name: rate_id
            data_type: varchar
            description: FEDFUNDS, SONIA, EONIA, ESTR, or a one-month deposit such as USD_1M.
            config: {meta: {required: true, form: rate_id, aliases: [series_id, series]}}
          - name: rate_date
            data_type: date
            description: The day that the rate is for.
            config: {meta: {required: true, aliases: [date, observation_date, as_of_date]}}
          - name: rate
            data_type: double
            description: Percent a year. It may be zero or negative.
            config: {meta: {required: true, quote: true, form: percent, aliases: [value]}}

      - name: inflation
        description: Monthly price indices, as first published.
        config:
          meta: {key: [inflation_id, month], wide: {across: inflation_id, cells: level}}
        columns:
          - name: inflation_id
            data_type: varchar
            description: Such as US_CPI_U or UK_RPI.
            config: {meta: {required: true, form: upper, aliases: [series_id, series]}}
          - name: month
            data_type: date
            description: The month that the figure measures, alone or as any of its days. It is stored as its first day.
            config: {meta: {required: true, form: month, aliases: [date, observation_date, period]}}
          - name: level
            data_type: double
            description: The level of the price index.
            config: {meta: {required: true, quote: true, above: 0, aliases: [value, index_level]}}

      - name: component_levels
        description: Levels of the indices that composites hold.
        config:
          meta: {key: [component_id, level_date], wide: {across: component_id, cells: level}}
        columns:
          - name: component_id
            data_type: varchar
            description: Such as R1000_TR.
            config: {meta: {required: true, aliases: [component, index_id]}}
          - name: level_date
            data_type: date
            description: The day of the close.
            config: {meta: {required: true, aliases: [date, as_of_date]}}
          - name: level
            data_type: double
            description: The index level.
            config: {meta: {required: true, quote: true, above: 0, aliases: [index_level, index_value, close, value]}}
          - name: currency
            data_type: varchar
            description: ISO 4217.
            config: {meta: {form: currency, default: "'USD'", aliases: [ccy, currency_code]}}

      - name: official_levels
        description: The provider's own levels, to compare ours with.
        config:
          meta: {key: [index_id, level_date], wide: {across: index_id, cells: level}}
        columns:
          - name: index_id
            data_type: varchar
            description: One of our index ids.
            config: {meta: {required: true, aliases: [index]}}
          - name: level_date
            data_type: date
            description: The day of the close.
            config: {meta: {required: true, aliases: [date, as_of_date]}}
          - name: level
            data_type: double
            description: The index level.
            config: {meta: {required: true, quote: true, above: 0, aliases: [index_level, index_value, close, value]}}
