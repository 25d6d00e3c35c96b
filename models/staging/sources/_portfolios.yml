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
        description: All of a fund's bonds and cash at the close of a day. Rows of one bond are lots, and add up.
        config:
          meta:
            key: [portfolio_id, holding_date, bond_id, lot_id]
            daily_search: holding_date
            part_id: lot_id
            is_private: true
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
            description: A bond of `bonds`, or cash, such as `CASH_USD`.
            config:
              meta:
                required: true
                references: bonds
                may_be_cash: true
                hint: &hint Write cash like CASH_USD. Futures, forwards, swaps and options are not calculated.
                aliases: [isin, cusip, sedol, figi, security_id, bond, identifier]
          - name: par
            data_type: double
            description: >
              The face amount held, in whole units of the bond's currency, after any repayments. For cash, the amount,
              which may be negative.
            config: {meta: {required: true, aliases: [par_value, face_value, nominal]}}
          - name: lot_id
            data_type: varchar
            description: Tells one lot of a bond from another.
            config: {meta: {aliases: [lot], last_aliases: [tax_lot, account], if_unreadable: empty}}
          - name: share_of_fund_pct
            data_type: double
            description: >
              The row's share of the value of all the fund's bonds, in percent, as an import writes it. If a list's add
              up to less than 100, factsheets and exports say how much it lacks.
            config: {meta: {if_unreadable: empty}}

      - name: portfolio_trades
        description: A fund's trades. Each changes the fund's latest list from the close of its date.
        config:
          meta:
            key: [portfolio_id, trade_date, bond_id, trade_id]
            part_id: trade_id
            is_private: true
            # The other columns of a trade list from `groundrules replicate`.
            passes_over: [
              name, held_par, target_par, reason, currency, accrued, price_ratio, fx_rate, cost, quote_date, weight_before,
              weight_after, benchmark_weight, active_weight_before, active_weight_after
            ]
        columns:
          - name: portfolio_id
            data_type: varchar
            description: A fund of `portfolios`.
            config: {meta: {required: true, references: portfolios, aliases: [portfolio, fund, fund_id]}}
          - name: trade_date
            data_type: date
            description: The day of the trade, not of its settlement.
            config: {meta: {required: true, aliases: [date]}}
          - name: bond_id
            data_type: varchar
            description: A bond of `bonds`. Cash, such as `CASH_USD`, is a subscription or a redemption.
            config:
              meta:
                required: true
                references: bonds
                may_be_cash: true
                hint: *hint
                aliases: [isin, cusip, sedol, figi, security_id, bond, identifier]
          - name: par
            data_type: double
            description: The face amount bought, or the cash paid in. Negative for a sale or a redemption.
            config: {meta: {required: true, aliases: [trade_par, par_value, face_value, nominal]}}
          - name: side
            data_type: varchar
            description: For a file whose pars have no sign. `sell` makes the par negative.
            config: {meta: {form: lower, codes: [buy, sell], aliases: [buy_sell, buy_or_sell, b_s, direction]}}
          - name: price
            data_type: double
            description: "Clean, per 100 par. Empty: the day's close."
            config: {meta: {form: price, above: 0, aliases: [clean_price, trade_price, execution_price]}}
          - name: trade_id
            data_type: varchar
            description: Tells one trade from another that is just like it.
            config: {meta: {aliases: [ticket, ticket_id, trade_ref, trade_number]}}
