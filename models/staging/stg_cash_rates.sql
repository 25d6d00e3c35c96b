{{ staged_input('cash_rates') }}
