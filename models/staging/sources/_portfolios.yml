version: 2

sources:
  - name: input
    schema: groundrules_input
    tables:
      - name: portfolios
        description: The user's funds. They are private, and are never published.
        config:
          meta: {key: [portfolio_id], is_private: true}
        columns:
          - name: portfolio_id
            data_type: varchar
            description: The fund's id, which no index may have.
            config: {meta: {required: true, aliases: [portfolio, fund, fund_id]}}
          - name: benchmark_id
            data_type: varchar
            description: A bond index. The fund takes its currency.
            config: {meta: {required: true, aliases: [benchmark]}}
          - name: name
            data_type: varchar
            description: A label for reports.

      - name: portfolio_holdings
        description: All of a fund's bonds at the close of a day. They hold until the fund's next date.
        config:
          meta: {key: [portfolio_id, holding_date, bond_id], is_private: true}
        columns:
          - name: portfolio_id
            data_type: varchar
            description: A fund of `portfolios`.
            config: {meta: {required: true, references: portfolios, aliases: [portfolio, fund, fund_id]}}
          - name: holding_date
            data_type: date
            description: The day at whose close the fund held this.
            config: {meta: {required: true, aliases: [date, as_of_date]}}
          - name: bond_id
            data_type: varchar
            description: A bond of `bonds`.
            config: {meta: {required: true, references: bonds, aliases: [isin, cusip, sedol, figi, security_id, bond, identifier]}}
          - name: par
            data_type: double
            description: The face amount held, in whole units of the bond's currency, after any repayments.
            config: {meta: {required: true, at_least: 0, aliases: [par_value, face_value, nominal]}}
