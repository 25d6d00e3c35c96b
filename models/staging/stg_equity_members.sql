{{ staged_input('equity_members') }}
